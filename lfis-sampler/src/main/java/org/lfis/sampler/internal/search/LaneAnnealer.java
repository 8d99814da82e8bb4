package org.lfis.sampler.internal.search;

import static org.lfis.sampler.internal.search.LaneSweep.LANES;
import static org.lfis.sampler.internal.search.LaneSweep.LANES_PER_WORD;
import static org.lfis.sampler.internal.search.LaneSweep.LARGEST_ALLOWANCE;
import static org.lfis.sampler.internal.search.LaneSweep.WORDS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.internal.vector.Twins;

/** Anneals many replicas of a sparse graph for the price of one walk over its edges a sweep. */
final class LaneAnnealer implements SpinAnnealer {
  /** The energy scale in integer units. */
  private static final int UNITS_PER_SCALE = 2048;

  /** Where the first four bytes' bits stand in a packed int; the other four's fill the gaps. */
  private static final long LOW_NIBBLES = 0x0f0f_0f0fL;

  private static final int COST_OF_A_SPIN = 4;
  private static final int COST_OF_AN_ENTRY = 2;

  /** Polishing a replica costs several sweeps, so a short anneal hands over few. */
  private static final int SWEEPS_PER_REPLICA = 8;

  /** A selection costs some tens of sweeps, so a short anneal makes few. */
  private static final int FEWEST_SWEEPS_BETWEEN_SELECTIONS = 256;

  private static final int MOST_SELECTIONS = 24;
  private static final int REPLACED = 8;
  private static final int QUENCH_SWEEPS = 8;

  /** One round in so many goes against the graph's shape in whether it selects. */
  private static final int ROUNDS_PER_EXCEPTION = 8;

  private static final int DRILL_SPINS = 10;
  private static final int DRILL_RUN_LENGTHS = 7;
  private static final Twins<LaneSweep> KERNELS =
      new Twins<>(new ScalarLaneSweep(), () -> VectorLaneSweep.create(), LaneAnnealer::drill);

  private final SpinGraph graph;
  private final boolean compact;
  private final Supplier<LaneSweep> kernel;
  private final LaneRows rows;
  private final double units;

  /** The reaction field that may be taken off each row, in its units. */
  private final float[] reactions;

  LaneAnnealer(SpinGraph graph, double energyScale, double[] reactions, boolean vector) {
    this(graph, energyScale, reactions, () -> KERNELS.faster(vector));
  }

  LaneAnnealer(
      SpinGraph graph, double energyScale, double[] reactions, Supplier<LaneSweep> kernel) {
    this.graph = graph;
    // Selection pays where all spins are near each other. On a lattice it loses the variety of
    // regions that crossover lives on.
    compact = graph.isCompact();
    this.kernel = kernel;
    units = UNITS_PER_SCALE / energyScale;
    rows = LaneRows.of(graph, units);
    this.reactions = new float[graph.size()];
    for (int row = 0; row < reactions.length; row++) {
      this.reactions[row] =
          (float) (reactions[rows.spin()[row]] * units / (1 << rows.shift()[row]));
    }
  }

  /** A sweep of a small graph with runs of many lengths. */
  private static Runnable drill(LaneSweep kernel) {
    int[] place = new int[LaneRows.RUNS * DRILL_SPINS * DRILL_RUN_LENGTHS];
    for (int run = 0, end = 0; run < LaneRows.RUNS * DRILL_SPINS; run++) {
      end += run % DRILL_RUN_LENGTHS;
      place[end++] = LaneRows.END;
    }
    short[] zeros = new short[DRILL_SPINS];
    byte[] none = new byte[DRILL_SPINS];
    LaneRows rows =
        new LaneRows(
            new int[DRILL_SPINS], zeros, zeros, none, place, new short[place.length], none);
    long[] spins = new long[WORDS];
    long[] allowances = new long[Noise.LENGTH / LANES_PER_WORD];
    return () -> kernel.sweep(rows, spins, allowances, zeros, 0);
  }

  @Override
  public long sweepCost() {
    return sweepCost(graph);
  }

  static long sweepCost(SpinGraph graph) {
    return (long) COST_OF_A_SPIN * graph.size() + (long) COST_OF_AN_ENTRY * graph.weight().length;
  }

  @Override
  public int replicas() {
    return LANES;
  }

  @Override
  public List<int[]> anneal(
      int sweeps,
      DoubleFunction<Heat> schedule,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    boolean selects = (Draws.below(random, ROUNDS_PER_EXCEPTION) == 0) != compact;
    int interval = Math.max(FEWEST_SWEEPS_BETWEEN_SELECTIONS, sweeps / MOST_SELECTIONS);
    long[] spins = new long[Math.multiplyExact(graph.size(), WORDS)];
    for (int i = 0; i < graph.size(); i++) {
      unpack((int) random.nextLong(), spins, i);
    }
    long[] allowances = new long[Noise.LENGTH / LANES_PER_WORD];
    short[] extra = new short[graph.size()];
    Cooling.run(
        sweeps,
        sweepCost(),
        at -> fill(allowances, extra, schedule.apply(at)),
        number -> {
          kernel.get().sweep(rows, spins, allowances, extra, random.nextLong());
          if (selects && number % interval == 0 && number <= sweeps - interval) {
            select(spins, stop);
          }
        },
        stop);
    int[] bits = packed(spins);
    int wanted = Math.min(LANES, 1 + sweeps / SWEEPS_PER_REPLICA);
    List<int[]> states = new ArrayList<>();
    do {
      states.add(replica(bits, states.size()));
    } while (states.size() < wanted && !stop.getAsBoolean());
    return states;
  }

  /** Copies the best replicas over the worst. A quench shows each one's valley through the heat. */
  private void select(long[] spins, BooleanSupplier stop) {
    long[] quenched = spins.clone();
    long[] noAllowance = new long[Noise.LENGTH / LANES_PER_WORD];
    short[] noExtra = new short[graph.size()];
    for (int sweep = 0; sweep < QUENCH_SWEEPS && !stop.getAsBoolean(); sweep++) {
      kernel.get().sweep(rows, quenched, noAllowance, noExtra, 0);
    }
    int[] valleys = packed(quenched);
    double[] energies = new double[LANES];
    for (int lane = 0; lane < LANES && !stop.getAsBoolean(); lane++) {
      energies[lane] = graph.energy(replica(valleys, lane));
    }
    int[] ranked =
        IntStream.range(0, LANES)
            .boxed()
            .sorted(Comparator.comparingDouble(lane -> energies[lane]))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] bits = packed(spins);
    for (int i = 0; i < bits.length; i++) {
      for (int rank = 0; rank < REPLACED; rank++) {
        int worse = ranked[LANES - 1 - rank];
        bits[i] ^= (((bits[i] >>> ranked[rank]) ^ (bits[i] >>> worse)) & 1) << worse;
      }
      unpack(bits[i], spins, i);
    }
  }

  private void fill(long[] allowances, short[] extra, Heat heat) {
    for (int row = 0; row < extra.length; row++) {
      extra[row] = (short) Math.min(LARGEST_ALLOWANCE, (int) (heat.reaction() * reactions[row]));
    }
    float factor = (float) (heat.temperature() * units / 2);
    for (int word = 0; word < allowances.length; word++) {
      long lanes = 0;
      for (int lane = 0; lane < LANES_PER_WORD; lane++) {
        int allowance = (int) (factor * Noise.draw(word * LANES_PER_WORD + lane));
        lanes = (lanes << Short.SIZE) | Math.min(LARGEST_ALLOWANCE, allowance);
      }
      allowances[word] = lanes;
    }
  }

  /** One int for each spin, with a bit for each replica. */
  private static int[] packed(long[] spins) {
    int[] bits = new int[spins.length / WORDS];
    for (int i = 0; i < bits.length; i++) {
      long lanes = 0;
      for (int word = 0; word < WORDS; word++) {
        lanes |= spins[i * WORDS + word] << word;
      }
      bits[i] = (int) (lanes | (lanes >>> (Integer.SIZE - WORDS)));
    }
    return bits;
  }

  /** The reverse of {@link #packed}, for one spin. */
  private static void unpack(int bits, long[] spins, int i) {
    long low = Integer.toUnsignedLong(bits);
    long lanes = (low & LOW_NIBBLES) | ((low & ~LOW_NIBBLES) << (Integer.SIZE - WORDS));
    for (int word = 0; word < WORDS; word++) {
      spins[i * WORDS + word] = (lanes >>> word) & LaneSweep.BYTE_ONES;
    }
  }

  private static int[] replica(int[] bits, int lane) {
    int[] state = new int[bits.length];
    for (int i = 0; i < state.length; i++) {
      state[i] = (bits[i] >>> lane) & 1;
    }
    return state;
  }
}

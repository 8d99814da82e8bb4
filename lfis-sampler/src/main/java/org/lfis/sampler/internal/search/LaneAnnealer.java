package org.lfis.sampler.internal.search;

import static org.lfis.sampler.internal.search.LaneSweep.LANES;
import static org.lfis.sampler.internal.search.LaneSweep.LANES_PER_WORD;
import static org.lfis.sampler.internal.search.LaneSweep.LARGEST_ALLOWANCE;
import static org.lfis.sampler.internal.search.LaneSweep.LARGEST_FIELD;
import static org.lfis.sampler.internal.search.LaneSweep.WORDS;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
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

  /** Where the first two lanes' bits stand in a packed int; the other two's fill the gaps. */
  private static final long LOW_BYTES = 0x00ff_00ffL;

  private static final int LARGEST_SHIFT = Short.SIZE - 1;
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

  private static final int DRILL_SPINS = 14;
  private static final Twins<LaneSweep> KERNELS =
      new Twins<>(new ScalarLaneSweep(), () -> VectorLaneSweep.create(), LaneAnnealer::drill);

  private final SpinGraph graph;
  private final boolean compact;
  private final Supplier<LaneSweep> kernel;
  private final LaneSweep.Rows rows;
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
    compact = graph.depth() <= IntMath.log2(graph.size(), RoundingMode.CEILING);
    this.kernel = kernel;
    units = UNITS_PER_SCALE / energyScale;
    rows = rounded(graph, units);
    this.reactions = new float[graph.size()];
    for (int row = 0; row < reactions.length; row++) {
      this.reactions[row] =
          (float) (reactions[rows.spin()[row]] * units / (1 << rows.shift()[row]));
    }
  }

  private static LaneSweep.Rows rounded(SpinGraph graph, double units) {
    int[] spin = byDegree(graph);
    short[] base = new short[spin.length];
    int[] start = new int[spin.length + 1];
    int[] place = new int[graph.weight().length];
    short[] weight = new short[place.length];
    byte[] shift = new byte[spin.length];
    for (int row = 0, entry = 0; row < spin.length; row++) {
      int i = spin[row];
      int bits = Math.max(0, Math.getExponent(graph.reach(i) * units / LARGEST_FIELD) + 1);
      double factor = Math.scalb(units, -bits);
      shift[row] = (byte) Math.min(bits, LARGEST_SHIFT);
      // Rounding towards zero keeps the row's reach in bounds.
      int allDown = (int) (graph.field()[i] * factor);
      for (int k = graph.start()[i]; k < graph.start()[i + 1]; k++, entry++) {
        int coupling = (int) (graph.weight()[k] * factor);
        allDown -= coupling;
        weight[entry] = (short) (2 * coupling);
        place[entry] = graph.column()[k] * WORDS;
      }
      base[row] = (short) allDown;
      start[row + 1] = entry;
    }
    return new LaneSweep.Rows(spin, base, start, place, weight, shift);
  }

  /** Rows of one length stand together, so that the processor can predict where each ends. */
  private static int[] byDegree(SpinGraph graph) {
    int[] next = new int[graph.size() + 1];
    for (int i = 0; i < graph.size(); i++) {
      next[graph.degree(i) + 1]++;
    }
    for (int degree = 1; degree < next.length; degree++) {
      next[degree] += next[degree - 1];
    }
    int[] order = new int[graph.size()];
    for (int i = 0; i < order.length; i++) {
      order[next[graph.degree(i)]++] = i;
    }
    return order;
  }

  /** A sweep of a small graph with rows of many lengths. */
  private static Runnable drill(LaneSweep kernel) {
    int[] start = new int[DRILL_SPINS + 1];
    int[] spin = new int[DRILL_SPINS];
    for (int i = 0; i < DRILL_SPINS; i++) {
      start[i + 1] = start[i] + i;
      spin[i] = i;
    }
    int entries = start[DRILL_SPINS];
    short[] zeros = new short[DRILL_SPINS];
    LaneSweep.Rows rows =
        new LaneSweep.Rows(
            spin, zeros, start, new int[entries], new short[entries], new byte[DRILL_SPINS]);
    long[] spins = new long[DRILL_SPINS * WORDS];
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

  /** Whether all spins are near each other, as they are not on a lattice. */
  boolean isCompact() {
    return compact;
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
    long lanes = (low & LOW_BYTES) | ((low & ~LOW_BYTES) << (Integer.SIZE - WORDS));
    for (int word = 0; word < WORDS; word++) {
      spins[i * WORDS + word] = (lanes >>> word) & LaneSweep.ONES;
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

package org.lfis.sampler.internal.search;

import static org.lfis.sampler.internal.search.LaneSweep.LANES;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.Draws;
import org.lfis.sampler.internal.Vectorization;

/** Anneals many replicas of a sparse graph for the price of one walk over its edges a sweep. */
final class LaneAnnealer implements SpinAnnealer {
  /** The energy scale in integer units; the largest floor at that temperature just fits. */
  private static final int UNITS_PER_SCALE = 4096;

  private static final int LARGEST_SHIFT = Short.SIZE - 1;
  private static final int COST_OF_A_SPIN = 3;

  /** A selection costs some tens of sweeps, so short anneals make few. */
  private static final int FEWEST_SWEEPS_BETWEEN_SELECTIONS = 128;

  private static final int MOST_SELECTIONS = 24;
  private static final int REPLACED = 8;
  private static final int QUENCH_SWEEPS = 8;

  /** One round in so many goes against the graph's shape in whether it selects. */
  private static final int ROUNDS_PER_EXCEPTION = 8;

  private final SpinGraph graph;
  private final boolean compact;
  private final LaneSweep kernel;
  private final LaneSweep.Rows rows;
  private final double units;

  LaneAnnealer(SpinGraph graph, double energyScale, boolean vector) {
    this.graph = graph;
    // Selection pays where all spins are near each other. On a lattice it loses the variety of
    // regions that crossover lives on.
    compact = graph.depth() <= IntMath.log2(graph.size(), RoundingMode.CEILING);
    kernel = Vectorization.use(vector) ? new VectorLaneSweep() : new ScalarLaneSweep();
    units = UNITS_PER_SCALE / energyScale;
    short[] field = new short[graph.size()];
    short[] weight = new short[graph.weight().length];
    byte[] shift = new byte[graph.size()];
    for (int i = 0; i < field.length; i++) {
      double reach = graph.reach(i);
      double factor = units;
      int bits = 0;
      for (; reach * factor > Short.MAX_VALUE && factor > 0 && bits < Double.MAX_EXPONENT; bits++) {
        factor /= 2;
      }
      shift[i] = (byte) Math.min(bits, LARGEST_SHIFT);
      // Rounding towards zero keeps the row's reach within 16 bits.
      field[i] = (short) (graph.field()[i] * factor);
      for (int k = graph.start()[i]; k < graph.start()[i + 1]; k++) {
        weight[k] = (short) (graph.weight()[k] * factor);
      }
    }
    rows = new LaneSweep.Rows(field, graph.start(), graph.column(), weight, shift);
  }

  @Override
  public long sweepCost() {
    return (long) COST_OF_A_SPIN * rows.field().length + rows.weight().length;
  }

  @Override
  public int replicas() {
    return LANES;
  }

  @Override
  public List<int[]> anneal(
      int sweeps,
      DoubleUnaryOperator temperatureAt,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    int size = rows.field().length;
    short[] spins = new short[Math.multiplyExact(size, LANES)];
    for (int i = 0; i < size; i++) {
      long bits = random.nextLong();
      for (int lane = 0; lane < LANES; lane++) {
        spins[i * LANES + lane] = (short) IsingModel.spin((int) (bits >>> lane) & 1);
      }
    }
    short[] floors = new short[Noise.LENGTH];
    boolean selects = (Draws.below(random, ROUNDS_PER_EXCEPTION) == 0) != compact;
    int interval = Math.max(FEWEST_SWEEPS_BETWEEN_SELECTIONS, sweeps / MOST_SELECTIONS);
    Cooling.run(
        sweeps,
        sweepCost(),
        temperatureAt,
        temperature -> fillFloors(floors, temperature),
        number -> {
          kernel.sweep(rows, spins, floors, random.nextLong());
          if (selects && number % interval == 0 && number <= sweeps - interval) {
            select(spins, stop);
          }
        },
        stop);
    List<int[]> states = new ArrayList<>();
    do {
      states.add(replica(spins, states.size()));
    } while (states.size() < LANES && !stop.getAsBoolean());
    return states;
  }

  /** Copies the best replicas over the worst. A quench shows each one's valley through the heat. */
  private void select(short[] spins, BooleanSupplier stop) {
    short[] quenched = spins.clone();
    short[] floors = new short[Noise.LENGTH];
    for (int sweep = 0; sweep < QUENCH_SWEEPS && !stop.getAsBoolean(); sweep++) {
      kernel.sweep(rows, quenched, floors, 0);
    }
    double[] energies = new double[LANES];
    for (int lane = 0; lane < LANES && !stop.getAsBoolean(); lane++) {
      energies[lane] = graph.energy(replica(quenched, lane));
    }
    int[] ranked =
        IntStream.range(0, LANES)
            .boxed()
            .sorted(Comparator.comparingDouble(lane -> energies[lane]))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int base = 0; base < spins.length; base += LANES) {
      for (int rank = 0; rank < REPLACED; rank++) {
        spins[base + ranked[LANES - 1 - rank]] = spins[base + ranked[rank]];
      }
    }
  }

  private void fillFloors(short[] floors, double temperature) {
    float factor = (float) (-temperature * units / 2);
    for (int place = 0; place < floors.length; place++) {
      floors[place] = (short) Math.max(Short.MIN_VALUE, (int) (factor * Noise.draw(place)));
    }
  }

  private static int[] replica(short[] spins, int lane) {
    int[] state = new int[spins.length / LANES];
    for (int i = 0; i < state.length; i++) {
      state[i] = (spins[i * LANES + lane] + 1) / 2;
    }
    return state;
  }
}

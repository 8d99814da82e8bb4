package org.lfis.sampler.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.math.Draws;

/** Anneals one replica of a dense graph. It keeps the local fields, so only a flip costs a row. */
final class DenseAnnealer implements SpinAnnealer {
  private static final int LARGEST_FIELD = 1 << 29;
  private static final int COST_OF_A_SPIN = 3;

  /** Few proposals are accepted, and the compiler adds many entries of a row in one step. */
  private static final int ENTRIES_PER_STEP = 64;

  private final int[] fields;
  private final int[][] doubledRows;
  private final double units;

  DenseAnnealer(SpinGraph graph) {
    int size = graph.size();
    units = LARGEST_FIELD / IntStream.range(0, size).mapToDouble(graph::reach).max().orElseThrow();
    fields = new int[size];
    doubledRows = new int[size][size];
    for (int i = 0; i < size; i++) {
      fields[i] = (int) (graph.field()[i] * units);
      for (int k = graph.start()[i]; k < graph.start()[i + 1]; k++) {
        doubledRows[i][graph.column()[k]] = 2 * (int) (graph.weight()[k] * units);
      }
    }
  }

  @Override
  public long sweepCost() {
    return (long) fields.length * (COST_OF_A_SPIN + fields.length / ENTRIES_PER_STEP);
  }

  @Override
  public int replicas() {
    return 1;
  }

  @Override
  public List<int[]> anneal(
      int sweeps,
      DoubleUnaryOperator temperatureAt,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    Replica replica = new Replica(random);
    Cooling.run(
        sweeps,
        sweepCost(),
        temperatureAt,
        temperature -> replica.floorFactor = (float) (-temperature * units / 2),
        number -> replica.sweep(random.nextLong()),
        stop);
    return List.of(Arrays.stream(replica.spins).map(spin -> (spin + 1) / 2).toArray());
  }

  private static void add(int[] row, int[] target) {
    for (int j = 0; j < target.length; j++) {
      target[j] += row[j];
    }
  }

  private static void subtract(int[] row, int[] target) {
    for (int j = 0; j < target.length; j++) {
      target[j] -= row[j];
    }
  }

  private final class Replica {
    final int[] spins = new int[fields.length];
    final int[] local = new int[fields.length];
    float floorFactor;

    Replica(UniformRandomProvider random) {
      for (int i = 0; i < spins.length; i++) {
        spins[i] = IsingModel.spin(Draws.below(random, 2));
        spread(i);
      }
      Arrays.setAll(local, i -> local[i] / 2 + fields[i]);
    }

    void sweep(long cursor) {
      long noise = cursor;
      for (int i = 0; i < spins.length; i++) {
        noise = Noise.next(noise);
        if (spins[i] * local[i] >= (int) (floorFactor * Noise.draw(Noise.place(noise)))) {
          spins[i] = -spins[i];
          spread(i);
        }
      }
    }

    private void spread(int i) {
      if (spins[i] > 0) {
        add(doubledRows[i], local);
      } else {
        subtract(doubledRows[i], local);
      }
    }
  }
}

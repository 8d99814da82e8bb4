package org.lfis.sampler.internal.search;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.math.Draws;

/** Anneals one replica. It keeps the local fields, so only a flip costs a row. */
final class FieldAnnealer implements SpinAnnealer {
  /** The bound on local fields, and so on reaction fields. */
  private static final int LARGEST = 1 << 28;

  private static final float LARGEST_FACTOR = 4f * LARGEST / Noise.LARGEST;
  private static final int COST_OF_A_SPIN = 3;

  // Few proposals are accepted, and the compiler adds many entries of a full row in one step.
  private static final int SPARSE_ENTRIES_PER_STEP = 6;
  private static final int DENSE_ENTRIES_PER_STEP = 64;

  private final int[] fields;
  private final int[] start;
  private final int[] column;
  private final boolean dense;

  /** Twice each spin's couplings: to all spins if dense, and else to its neighbours. */
  private final int[][] doubledRows;

  private final double[] reactions;
  private final double units;

  FieldAnnealer(SpinGraph graph, double[] reactions, boolean dense) {
    int size = graph.size();
    this.dense = dense;
    this.reactions = reactions;
    start = graph.start();
    column = graph.column();
    double reach = Double.MIN_NORMAL * LARGEST;
    for (int i = 0; i < size; i++) {
      reach = Math.max(reach, graph.reach(i));
    }
    units = LARGEST / reach;
    fields = new int[size];
    doubledRows = new int[size][];
    for (int i = 0; i < size; i++) {
      fields[i] = (int) (graph.field()[i] * units);
      doubledRows[i] = doubledRow(i, graph.weight());
    }
  }

  private int[] doubledRow(int i, double[] weight) {
    int[] row = new int[dense ? fields.length : start[i + 1] - start[i]];
    for (int k = start[i]; k < start[i + 1]; k++) {
      row[dense ? column[k] : k - start[i]] = 2 * (int) (weight[k] * units);
    }
    return row;
  }

  @Override
  public long sweepCost() {
    long size = fields.length;
    return COST_OF_A_SPIN * size
        + (dense
            ? size * (size / DENSE_ENTRIES_PER_STEP)
            : column.length / SPARSE_ENTRIES_PER_STEP);
  }

  @Override
  public int replicas() {
    return 1;
  }

  @Override
  public List<int[]> anneal(
      int sweeps,
      DoubleFunction<Heat> schedule,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    Replica replica = new Replica(random);
    Cooling.run(
        sweeps,
        sweepCost(),
        at -> replica.setHeat(schedule.apply(at)),
        number -> replica.sweep(random.nextLong()),
        stop);
    int[] state = new int[fields.length];
    for (int i = 0; i < state.length; i++) {
      state[i] = (replica.spins[i] + 1) / 2;
    }
    return List.of(state);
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
    final int[] extra = new int[fields.length];
    float allowanceFactor;

    Replica(UniformRandomProvider random) {
      for (int i = 0; i < spins.length; i++) {
        spins[i] = IsingModel.spin(Draws.below(random, 2));
        spread(i);
      }
      for (int i = 0; i < spins.length; i++) {
        local[i] = local[i] / 2 + fields[i];
      }
    }

    void setHeat(Heat heat) {
      allowanceFactor = (float) Math.min(LARGEST_FACTOR, heat.temperature() * units / 2);
      double share = heat.reaction() * units;
      for (int i = 0; i < extra.length; i++) {
        extra[i] = (int) (share * reactions[i]);
      }
    }

    void sweep(long cursor) {
      long noise = cursor;
      for (int i = 0; i < spins.length; i++) {
        noise = Noise.next(noise);
        int allowance = (int) (allowanceFactor * Noise.draw(Noise.place(noise)));
        if (spins[i] * local[i] + extra[i] + allowance >= 0) {
          spins[i] = -spins[i];
          spread(i);
        }
      }
    }

    private void spread(int i) {
      int[] row = doubledRows[i];
      if (!dense) {
        for (int k = 0, first = start[i], spin = spins[i]; k < row.length; k++) {
          local[column[first + k]] += spin * row[k];
        }
      } else if (spins[i] > 0) {
        add(row, local);
      } else {
        subtract(row, local);
      }
    }
  }
}

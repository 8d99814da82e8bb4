package org.lfis.model.internal.kinds;

import java.util.function.IntFunction;
import org.lfis.model.IsingModel;
import org.lfis.model.PottsModel;

/**
 * A pairwise model's couplings as compressed rows, for inner loops: row i is {@code start[i]} up to
 * {@code start[i + 1]}, in ascending order of column, and each pair stands in both its rows.
 */
public record Adjacency(int[] start, int[] column, double[] weight) {
  public static Adjacency of(IsingModel model) {
    return of(model.variableCount(), model::neighbours, model::couplings);
  }

  public static Adjacency of(PottsModel model) {
    return of(model.variableCount(), model::neighbours, model::couplings);
  }

  private static Adjacency of(int rows, IntFunction<int[]> columns, IntFunction<double[]> weights) {
    int[] start = new int[rows + 1];
    for (int row = 0; row < rows; row++) {
      start[row + 1] = Math.addExact(start[row], columns.apply(row).length);
    }
    int[] column = new int[start[rows]];
    double[] weight = new double[start[rows]];
    for (int row = 0; row < rows; row++) {
      int degree = start[row + 1] - start[row];
      System.arraycopy(columns.apply(row), 0, column, start[row], degree);
      System.arraycopy(weights.apply(row), 0, weight, start[row], degree);
    }
    return new Adjacency(start, column, weight);
  }
}

package org.lfis.model.internal.pairs;

import java.util.Arrays;

/** Couplings as a full matrix. */
public final class DenseCouplings implements Couplings {
  private final double[][] rows;
  private final int[] degrees;

  DenseCouplings(double[][] rows) {
    this.rows = rows;
    degrees = new int[rows.length];
    for (int row = 0; row < rows.length; row++) {
      for (double weight : rows[row]) {
        degrees[row] += weight != 0 ? 1 : 0;
      }
    }
  }

  @Override
  public long count() {
    return Arrays.stream(degrees).asLongStream().sum() / 2;
  }

  @Override
  public int[] neighbours(int row) {
    int[] columns = new int[degrees[row]];
    for (int column = 0, found = 0; found < columns.length; column++) {
      if (rows[row][column] != 0) {
        columns[found++] = column;
      }
    }
    return columns;
  }

  @Override
  public double[] weights(int row) {
    double[] weights = new double[degrees[row]];
    for (int column = 0, found = 0; found < weights.length; column++) {
      if (rows[row][column] != 0) {
        weights[found++] = rows[row][column];
      }
    }
    return weights;
  }

  @Override
  public void addRow(int row, double factor, double[] target) {
    double[] weights = rows[row];
    for (int column = 0; column < weights.length; column++) {
      target[column] += factor * weights[column];
    }
  }

  @Override
  public double lowerSpinSum(int row, int[] state) {
    double[] weights = rows[row];
    double sum = 0;
    for (int column = 0; column < row; column++) {
      sum += weights[column] * (2 * state[column] - 1);
    }
    return sum;
  }
}

package org.lfis.model.internal.pairs;

import java.util.Arrays;

/** Couplings as compressed rows, each in ascending order of column. */
public record SparseCouplings(int[] start, int[] column, double[] weight) implements Couplings {
  @Override
  public long count() {
    return start[start.length - 1] / 2;
  }

  @Override
  public int[] neighbours(int row) {
    return Arrays.copyOfRange(column, start[row], start[row + 1]);
  }

  @Override
  public double[] weights(int row) {
    return Arrays.copyOfRange(weight, start[row], start[row + 1]);
  }

  @Override
  public void addRow(int row, double factor, double[] target) {
    for (int k = start[row]; k < start[row + 1]; k++) {
      target[column[k]] += factor * weight[k];
    }
  }

  @Override
  public double lowerSpinSum(int row, int[] state) {
    double sum = 0;
    for (int k = start[row]; k < start[row + 1] && column[k] < row; k++) {
      sum += weight[k] * (2 * state[column[k]] - 1);
    }
    return sum;
  }
}

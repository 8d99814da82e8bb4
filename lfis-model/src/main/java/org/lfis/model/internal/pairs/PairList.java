package org.lfis.model.internal.pairs;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.checkIndex;

import java.util.Arrays;

/** Weighted pairs as a builder collects them. Repeats add, in the order they came. */
public final class PairList {
  /** From this share of all pairs on, whole rows beat compressed ones. */
  private static final double DENSE_SHARE = 0.125;

  private final int variables;
  private int[] first = new int[16];
  private int[] second = new int[16];
  private double[] weights = new double[16];
  private int size;

  public PairList(int variables) {
    checkArgument(variables >= 0, "the variable count is negative: %s", variables);
    this.variables = variables;
  }

  public static double checkFinite(double coefficient) {
    if (!Double.isFinite(coefficient)) {
      throw new IllegalArgumentException("a coefficient must be finite, not " + coefficient);
    }
    return coefficient;
  }

  public void add(int i, int j, double weight) {
    checkArgument(i != j, "variable %s cannot be coupled to itself", i);
    if (size == first.length) {
      first = Arrays.copyOf(first, 2 * size);
      second = Arrays.copyOf(second, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    first[size] = checkIndex(i, variables);
    second[size] = checkIndex(j, variables);
    weights[size] = checkFinite(weight);
    size++;
  }

  /** Chooses the storage by the merged couplings, so that repeats and zeros have no say. */
  public Couplings toCouplings() {
    if (isDense(size)) {
      DenseCouplings dense = toDense();
      if (isDense(dense.count())) {
        return dense;
      }
    }
    return toSparse();
  }

  private boolean isDense(long pairs) {
    return pairs > 0 && pairs >= DENSE_SHARE * variables * (variables - 1.0) / 2;
  }

  private DenseCouplings toDense() {
    double[][] rows = new double[variables][variables];
    for (int k = 0; k < size; k++) {
      rows[first[k]][second[k]] += weights[k];
      rows[second[k]][first[k]] += weights[k];
    }
    return new DenseCouplings(rows);
  }

  public SparseCouplings toSparse() {
    int[] start = new int[variables + 1];
    for (int k = 0; k < size; k++) {
      start[first[k] + 1]++;
      start[second[k] + 1]++;
    }
    for (int row = 0; row < variables; row++) {
      start[row + 1] += start[row];
    }
    int[] next = start.clone();
    int[] pairsByRow = new int[2 * size];
    for (int k = 0; k < size; k++) {
      pairsByRow[next[first[k]]++] = k;
      pairsByRow[next[second[k]]++] = k;
    }
    // Transposing a symmetric matrix sorts its rows in linear time.
    next = start.clone();
    int[] column = new int[2 * size];
    double[] weight = new double[2 * size];
    for (int row = 0; row < variables; row++) {
      for (int at = start[row]; at < start[row + 1]; at++) {
        int k = pairsByRow[at];
        int slot = next[first[k] + second[k] - row]++;
        column[slot] = row;
        weight[slot] = weights[k];
      }
    }
    return merged(start, column, weight);
  }

  private SparseCouplings merged(int[] start, int[] column, double[] weight) {
    int[] mergedStart = new int[variables + 1];
    int kept = 0;
    for (int row = 0; row < variables; row++) {
      for (int at = start[row]; at < start[row + 1]; ) {
        int other = column[at];
        double sum = 0;
        while (at < start[row + 1] && column[at] == other) {
          sum += weight[at++];
        }
        if (sum != 0) {
          column[kept] = other;
          weight[kept++] = sum;
        }
      }
      mergedStart[row + 1] = kept;
    }
    return kept == column.length
        ? new SparseCouplings(mergedStart, column, weight)
        : new SparseCouplings(
            mergedStart, Arrays.copyOf(column, kept), Arrays.copyOf(weight, kept));
  }
}

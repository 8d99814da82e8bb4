package org.lfis.examples.selection;

import java.util.Arrays;

/**
 * A least-squares fit on a changing set of k predictors. It keeps the Cholesky factor L of their
 * correlations and z = L⁻¹X'y, so that R² = |z|² and each question or change costs O(k²).
 */
final class Regression {
  /** Keeps L defined when a predictor is a combination of others; it then explains nothing. */
  private static final double RIDGE = 1e-10;

  private final double[][] correlations;
  private final double[] withResponse;
  private final int[] included;
  private final int[] positions;
  private final double[][] factor;
  private final double[] z;
  private final double[] scratch;
  private int size;

  /** Starts with no predictors. The last row of the correlations is the response's. */
  Regression(double[][] correlations) {
    int predictors = correlations.length - 1;
    this.correlations = correlations;
    withResponse = correlations[predictors];
    included = new int[predictors];
    positions = new int[predictors];
    Arrays.fill(positions, -1);
    factor = new double[predictors][];
    z = new double[predictors];
    scratch = new double[predictors];
  }

  static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  int size() {
    return size;
  }

  boolean includes(int predictor) {
    return positions[predictor] >= 0;
  }

  double rSquared() {
    return dot(z, z, size);
  }

  /** R² with the predictor minus R² without it. */
  double contribution(int predictor) {
    if (!includes(predictor)) {
      double component = solveNewRow(predictor);
      return component * component;
    }
    // With u = L⁻¹e, the predictor's coefficient is u·z and its variance factor is |u|².
    for (int row = 0; row < size; row++) {
      double unit = included[row] == predictor ? 1 : 0;
      scratch[row] = (unit - dot(factor[row], scratch, row)) / factor[row][row];
    }
    double coefficient = dot(scratch, z, size);
    return coefficient * coefficient / dot(scratch, scratch, size);
  }

  void add(int predictor) {
    z[size] = solveNewRow(predictor);
    factor[size] = Arrays.copyOf(scratch, size + 1);
    included[size] = predictor;
    positions[predictor] = size++;
  }

  /**
   * Leaves in the scratch the row that the predictor would add to L, and returns its entry of z.
   */
  private double solveNewRow(int predictor) {
    for (int row = 0; row < size; row++) {
      double correlation = correlations[predictor][included[row]];
      scratch[row] = (correlation - dot(factor[row], scratch, row)) / factor[row][row];
    }
    scratch[size] = Math.sqrt(Math.max(RIDGE, 1 + RIDGE - dot(scratch, scratch, size)));
    return (withResponse[predictor] - dot(scratch, z, size)) / scratch[size];
  }

  /** Deletes the predictor's row, and makes L triangular again by Givens rotations. */
  void remove(int predictor) {
    int gap = positions[predictor];
    positions[predictor] = -1;
    size--;
    for (int row = gap; row < size; row++) {
      factor[row] = factor[row + 1];
      included[row] = included[row + 1];
      positions[included[row]] = row;
    }
    for (int column = gap; column < size; column++) {
      double diagonal = factor[column][column];
      double excess = factor[column][column + 1];
      double length = Math.sqrt(diagonal * diagonal + excess * excess);
      for (int row = column; row < size; row++) {
        rotate(factor[row], column, diagonal / length, excess / length);
      }
      rotate(z, column, diagonal / length, excess / length);
    }
  }

  private static void rotate(double[] vector, int at, double cosine, double sine) {
    double first = vector[at];
    vector[at] = cosine * first + sine * vector[at + 1];
    vector[at + 1] = cosine * vector[at + 1] - sine * first;
  }
}

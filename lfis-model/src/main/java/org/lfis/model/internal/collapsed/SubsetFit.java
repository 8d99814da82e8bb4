package org.lfis.model.internal.collapsed;

import java.util.Arrays;

/**
 * Least squares on a changing set of k predictors. It keeps the Cholesky factor L of their
 * correlations and z = L⁻¹r, with r their correlations with the response. So R² = |z|², and a
 * question or a change costs O(k²).
 */
public final class SubsetFit {
  /** On the diagonal, so that a combination of other predictors is allowed and explains nothing. */
  private static final double RIDGE = 1e-10;

  private static final int ABSENT = -1;
  private static final int FIRST_CAPACITY = 16;

  private final Correlations correlations;
  private final int[] positions;
  private int size;
  private double explained;

  // By position.
  private int[] members = new int[0];
  private double[][] memberCorrelations = new double[0][];
  private double[][] factor = new double[0][];
  private double[] inverseDiagonal = new double[0];
  private double[] z = new double[0];
  private double[] solution = new double[0];

  /** The predictor whose new row of L is in the solution, with what the others leave of it. */
  private int tried = ABSENT;

  private double ownVariance;
  private double ownCovariance;

  /** Starts with no predictor. */
  public SubsetFit(Correlations correlations) {
    this.correlations = correlations;
    positions = new int[correlations.predictors];
    Arrays.fill(positions, ABSENT);
  }

  /** Fits the predictors whose value is 1. */
  public SubsetFit refit(int[] values) {
    Arrays.fill(positions, ABSENT);
    size = 0;
    explained = 0;
    tried = ABSENT;
    for (int predictor = 0; predictor < values.length; predictor++) {
      if (values[predictor] == 1) {
        add(predictor);
      }
    }
    return this;
  }

  public int size() {
    return size;
  }

  /** R². */
  public double explained() {
    return explained;
  }

  boolean includes(int predictor) {
    return positions[predictor] != ABSENT;
  }

  /** R² with the predictor less R² without it. */
  double gain(int predictor) {
    int position = positions[predictor];
    if (position == ABSENT) {
      tryAdding(predictor);
      return ownCovariance * ownCovariance / ownVariance;
    }
    // With u = L⁻¹e, the coefficient is u·z and its variance is in proportion to |u|².
    tried = ABSENT;
    Arrays.fill(solution, position, size, 0);
    solution[position] = 1;
    solveFrom(position);
    double coefficient = 0;
    double variance = 0;
    for (int at = position; at < size; at++) {
      coefficient += solution[at] * z[at];
      variance += solution[at] * solution[at];
    }
    return coefficient * coefficient / variance;
  }

  private void tryAdding(int predictor) {
    for (int at = 0; at < size; at++) {
      solution[at] = memberCorrelations[at][predictor];
    }
    solveFrom(0);
    double variance = 1 + RIDGE;
    double covariance = correlations.withResponse[predictor];
    for (int at = 0; at < size; at++) {
      variance -= solution[at] * solution[at];
      covariance -= solution[at] * z[at];
    }
    ownVariance = Math.max(RIDGE, variance);
    ownCovariance = covariance;
    tried = predictor;
  }

  /** Forward substitution in place. Four rows go together, so that their sums need not wait. */
  private void solveFrom(int first) {
    double[] x = solution;
    int row = first;
    for (; row + 3 < size; row += 4) {
      double[] a = factor[row];
      double[] b = factor[row + 1];
      double[] c = factor[row + 2];
      double[] d = factor[row + 3];
      double xa = x[row];
      double xb = x[row + 1];
      double xc = x[row + 2];
      double xd = x[row + 3];
      for (int column = first; column < row; column++) {
        double known = x[column];
        xa -= a[column] * known;
        xb -= b[column] * known;
        xc -= c[column] * known;
        xd -= d[column] * known;
      }
      xa *= inverseDiagonal[row];
      xb = (xb - b[row] * xa) * inverseDiagonal[row + 1];
      xc = (xc - c[row] * xa - c[row + 1] * xb) * inverseDiagonal[row + 2];
      xd = (xd - d[row] * xa - d[row + 1] * xb - d[row + 2] * xc) * inverseDiagonal[row + 3];
      x[row] = xa;
      x[row + 1] = xb;
      x[row + 2] = xc;
      x[row + 3] = xd;
    }
    for (; row < size; row++) {
      double[] entries = factor[row];
      double rest = x[row];
      for (int column = first; column < row; column++) {
        rest -= entries[column] * x[column];
      }
      x[row] = rest * inverseDiagonal[row];
    }
  }

  /** Returns the share of the predictor's variance that the others leave. */
  public double add(int predictor) {
    if (tried != predictor) {
      tryAdding(predictor);
    }
    if (size == members.length) {
      grow();
    }
    double diagonal = Math.sqrt(ownVariance);
    System.arraycopy(solution, 0, factor[size], 0, size);
    factor[size][size] = diagonal;
    inverseDiagonal[size] = 1 / diagonal;
    z[size] = ownCovariance / diagonal;
    explained += z[size] * z[size];
    members[size] = predictor;
    memberCorrelations[size] = correlations.of(predictor);
    positions[predictor] = size++;
    tried = ABSENT;
    return ownVariance;
  }

  private void grow() {
    int capacity = Math.min(positions.length, Math.max(FIRST_CAPACITY, size + size / 2));
    members = Arrays.copyOf(members, capacity);
    memberCorrelations = Arrays.copyOf(memberCorrelations, capacity);
    inverseDiagonal = Arrays.copyOf(inverseDiagonal, capacity);
    z = Arrays.copyOf(z, capacity);
    solution = Arrays.copyOf(solution, capacity);
    factor = Arrays.copyOf(factor, capacity);
    for (int row = size; row < capacity; row++) {
      factor[row] = new double[row + 1];
    }
  }

  /** Deletes the predictor's row of L, and makes the rest triangular again by Givens rotations. */
  void remove(int predictor) {
    int gap = positions[predictor];
    positions[predictor] = ABSENT;
    tried = ABSENT;
    size--;
    for (int column = gap; column < size; column++) {
      double[] next = factor[column + 1];
      double length = Math.sqrt(next[column] * next[column] + next[column + 1] * next[column + 1]);
      double inverse = 1 / length;
      double cosine = next[column] * inverse;
      double sine = next[column + 1] * inverse;
      for (int row = column + 2; row <= size; row++) {
        rotate(factor[row], column, cosine, sine);
      }
      rotate(z, column, cosine, sine);
      System.arraycopy(next, 0, factor[column], 0, column);
      factor[column][column] = length;
      inverseDiagonal[column] = inverse;
      members[column] = members[column + 1];
      memberCorrelations[column] = memberCorrelations[column + 1];
      positions[members[column]] = column;
    }
    explained = 0;
    for (int at = 0; at < size; at++) {
      explained += z[at] * z[at];
    }
  }

  private static void rotate(double[] row, int at, double cosine, double sine) {
    double first = row[at];
    double second = row[at + 1];
    row[at] = cosine * first + sine * second;
    row[at + 1] = cosine * second - sine * first;
  }

  /** The coefficient of each standardised predictor, by back substitution; 0 for those left out. */
  public double[] coefficients() {
    double[] coefficients = new double[positions.length];
    double[] rest = Arrays.copyOf(z, size);
    for (int row = size - 1; row >= 0; row--) {
      double coefficient = rest[row] * inverseDiagonal[row];
      coefficients[members[row]] = coefficient;
      for (int column = 0; column < row; column++) {
        rest[column] -= factor[row][column] * coefficient;
      }
    }
    return coefficients;
  }
}

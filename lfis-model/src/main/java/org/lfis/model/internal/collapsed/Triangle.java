package org.lfis.model.internal.collapsed;

import org.lfis.model.internal.math.Maths;

/** Symmetric matrices of one order, held as their lower triangles, row after row. */
final class Triangle {
  private static final double FAR_FROM_OVERFLOW = 1e150;

  final int order;
  final int size;

  /** The row and the column of each entry. */
  final int[] rowOf;

  final int[] columnOf;

  Triangle(int order) {
    this.order = order;
    size = index(order, 0);
    rowOf = new int[size];
    columnOf = new int[size];
    for (int row = 0; row < order; row++) {
      for (int column = 0; column <= row; column++) {
        rowOf[index(row, column)] = row;
        columnOf[index(row, column)] = column;
      }
    }
  }

  static int index(int a, int b) {
    int row = Math.max(a, b);
    return row * (row + 1) / 2 + Math.min(a, b);
  }

  /**
   * Sweeps every pivot of a positive definite matrix, which leaves minus its inverse, and returns
   * ln of its determinant. The scratch holds a row.
   */
  double sweep(double[] matrix, double[] scratch) {
    double logDeterminant = 0;
    double product = 1;
    for (int pivot = 0; pivot < order; pivot++) {
      for (int other = 0; other < order; other++) {
        scratch[other] = matrix[index(pivot, other)];
      }
      double inverse = 1 / scratch[pivot];
      for (int entry = 0; entry < size; entry++) {
        matrix[entry] -= scratch[rowOf[entry]] * scratch[columnOf[entry]] * inverse;
      }
      for (int other = 0; other < order; other++) {
        matrix[index(pivot, other)] = scratch[other] * inverse;
      }
      matrix[index(pivot, pivot)] = -inverse;
      product *= scratch[pivot];
      if (product > FAR_FROM_OVERFLOW) {
        logDeterminant += Maths.log(product);
        product = 1;
      }
    }
    return logDeterminant + Maths.log(product);
  }
}

package org.lfis.model.internal.math;

import java.util.Arrays;

/** The Hungarian method, by shortest augmenting paths: O(K³) for K rows and columns. */
public final class Assignment {
  private static final int NONE = -1;

  private final double[][] gains;
  private final double[] rowPrices;
  private final double[] columnPrices;
  private final int[] columnOf;
  private final int[] rowOf;

  private Assignment(double[][] gains) {
    this.gains = gains;
    rowPrices = new double[gains.length];
    columnPrices = new double[gains.length];
    columnOf = new int[gains.length];
    rowOf = new int[gains.length];
    Arrays.fill(columnOf, NONE);
    Arrays.fill(rowOf, NONE);
  }

  /** The matching with the largest sum of the finite gains. */
  public static Assignment best(double[][] gains) {
    Assignment assignment = new Assignment(gains);
    for (int row = 0; row < gains.length; row++) {
      assignment.match(row);
    }
    return assignment;
  }

  /** The column of each row. */
  public int[] columns() {
    return columnOf;
  }

  public double gain() {
    double sum = 0;
    for (int row = 0; row < gains.length; row++) {
      sum += gains[row][columnOf[row]];
    }
    return sum;
  }

  /**
   * Any matching falls short of the best by the sum of its pairs' slacks, none of which is
   * negative.
   */
  public double slack(int row, int column) {
    return rowPrices[row] + columnPrices[column] - gains[row][column];
  }

  /**
   * Dijkstra's search from a row to a free column, over costs that the prices keep from below 0.
   */
  private void match(int newRow) {
    int count = gains.length;
    double[] distances = new double[count];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    int[] reachedFrom = new int[count];
    boolean[] settled = new boolean[count];
    double distance = 0;
    int end = NONE;
    for (int row = newRow; row != NONE; row = rowOf[end]) {
      end = NONE;
      for (int column = 0; column < count; column++) {
        if (settled[column]) {
          continue;
        }
        double through = distance + rowPrices[row] + columnPrices[column] - gains[row][column];
        if (through < distances[column]) {
          distances[column] = through;
          reachedFrom[column] = row;
        }
        // Among ties a free column ends the search, which keeps many empty labels cheap.
        if (end == NONE
            || distances[column] < distances[end]
            || (distances[column] == distances[end] && rowOf[column] == NONE)) {
          end = column;
        }
      }
      settled[end] = true;
      distance = distances[end];
    }
    rowPrices[newRow] -= distance;
    for (int column = 0; column < count; column++) {
      if (settled[column] && column != end) {
        columnPrices[column] += distance - distances[column];
        rowPrices[rowOf[column]] -= distance - distances[column];
      }
    }
    for (int column = end; column != NONE; ) {
      int row = reachedFrom[column];
      int freed = columnOf[row];
      columnOf[row] = column;
      rowOf[column] = row;
      column = freed;
    }
  }
}

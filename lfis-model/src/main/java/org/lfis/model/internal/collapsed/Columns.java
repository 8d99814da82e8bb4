package org.lfis.model.internal.collapsed;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;

/**
 * A table's columns, each shifted and scaled to mean 0 and variance 1 (over n - 1). A constant
 * column becomes zeros, with a deviation of 1.
 */
public final class Columns {
  private final double[][] standardised;
  private final double[] means;
  private final double[] deviations;
  private final boolean[] constant;

  /** Needs at least one row and one column, and finite numbers. */
  public Columns(double[][] rows) {
    checkArgument(rows.length > 0 && rows[0].length > 0, "the data need a row and a column");
    int count = rows[0].length;
    standardised = new double[count][rows.length];
    for (int row = 0; row < rows.length; row++) {
      checkArgument(
          rows[row].length == count, "row %s has %s values, not %s", row, rows[row].length, count);
      for (int column = 0; column < count; column++) {
        checkArgument(
            Double.isFinite(rows[row][column]), "row %s is not finite in column %s", row, column);
        standardised[column][row] = rows[row][column];
      }
    }
    means = new double[count];
    deviations = new double[count];
    constant = new boolean[count];
    for (int column = 0; column < count; column++) {
      standardise(column);
    }
  }

  private void standardise(int column) {
    double[] values = standardised[column];
    double first = values[0];
    double largest = 0;
    constant[column] = true;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
      constant[column] &= value == first;
    }
    // A power of two keeps the squares in range, and the shift keeps the digits of a large offset.
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    double sum = 0;
    for (int row = 0; row < values.length; row++) {
      values[row] = values[row] / unit - first / unit;
      sum += values[row];
    }
    double mean = sum / values.length;
    Arrays.setAll(values, row -> values[row] - mean);
    double deviation = constant[column] ? 1 : Math.sqrt(dot(values, values) / (values.length - 1));
    Arrays.setAll(values, row -> values[row] / deviation);
    means[column] = (first / unit + mean) * unit;
    deviations[column] = constant[column] ? 1 : deviation * unit;
  }

  private static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    int at = 0;
    for (; at + 1 < a.length; at += 2) {
      even += a[at] * b[at];
      odd += a[at + 1] * b[at + 1];
    }
    return even + odd + (at < a.length ? a[at] * b[at] : 0);
  }

  public int count() {
    return means.length;
  }

  public int rows() {
    return standardised[0].length;
  }

  public double mean(int column) {
    return means[column];
  }

  public double deviation(int column) {
    return deviations[column];
  }

  double standardised(int row, int column) {
    return standardised[column][row];
  }

  public double correlation(int a, int b) {
    return dot(standardised[a], standardised[b]) / (rows() - 1);
  }

  /** Refuses a constant column by its name. */
  public void requireVariation(List<String> names) {
    for (int column = 0; column < count(); column++) {
      checkArgument(!constant[column], "%s is constant", names.get(column));
    }
  }
}

package org.lfis.model.internal.pairs;

import com.google.common.primitives.Doubles;

/** A sum of doubles that loses nothing, held as parts whose bits do not overlap (Shewchuk 1997). */
public final class ExactSum {
  /** Ascending in size. */
  private double[] parts = new double[4];

  private int size;
  private boolean infinite;

  /** Adds a term that is finite or +∞. */
  public ExactSum add(double term) {
    if (term == 0 || term == Double.POSITIVE_INFINITY) {
      infinite |= term != 0;
      return this;
    }
    double carry = term;
    int kept = 0;
    for (int at = 0; at < size; at++) {
      double sum = carry + parts[at];
      double error = lostInSum(carry, parts[at]);
      if (error != 0) {
        parts[kept++] = error;
      }
      carry = sum;
    }
    parts = Doubles.ensureCapacity(parts, kept + 1, kept);
    parts[kept] = carry;
    size = kept + 1;
    infinite |= carry == Double.POSITIVE_INFINITY;
    return this;
  }

  /** What rounding takes from the sum of two doubles; 0 if that is infinite. */
  public static double lostInSum(double a, double b) {
    double sum = a + b;
    double taken = sum - a;
    return Double.isFinite(sum) ? (a - (sum - taken)) + (b - taken) : 0;
  }

  /** Adds what a term gains from one value to another; a forbidden start counts as 0. */
  public void addChange(double from, double to) {
    add(to).add(from == Double.POSITIVE_INFINITY ? 0 : -from);
  }

  /** The sum, to within a unit in the last place. */
  public double value() {
    return infinite ? Double.POSITIVE_INFINITY : less(0);
  }

  /** What {@link #value} has no digits for. */
  public double remainder() {
    return infinite ? 0 : less(value());
  }

  private double less(double amount) {
    double sum = -amount;
    for (int at = size - 1; at >= 0; at--) {
      sum += parts[at];
    }
    return sum + 0.0;
  }
}

package org.lfis.model.internal.tables;

import org.lfis.model.internal.math.Maths;

/** Sums the fastest variable out of a table of log weights, a row at a time. */
public final class LogRows {
  /** A term this far below another changes no bit of their sum. */
  private static final double NEGLIGIBLE = 37;

  private LogRows() {}

  public static double max(double[] logs, int at, int size) {
    double high = logs[at];
    for (int i = at + 1; i < at + size; i++) {
      high = Math.max(high, logs[i]);
    }
    return high;
  }

  public static double sum(double[] logs, int at, int size) {
    if (size == 2) {
      double high = Math.max(logs[at], logs[at + 1]);
      double gap = Math.abs(logs[at] - logs[at + 1]);
      return gap < NEGLIGIBLE ? high + Maths.log(1 + Maths.exp(-gap)) : high;
    }
    double high = max(logs, at, size);
    double sum = 0;
    for (int i = at; i < at + size; i++) {
      sum += relative(logs[i], high);
    }
    return high + Maths.log(sum);
  }

  /** Adds to each entry of a table a multiple of what goes with its value of one variable. */
  public static void addAlong(double[] table, int stride, double[] amounts, double multiple) {
    for (int entry = 0; entry < table.length; ) {
      for (double amount : amounts) {
        for (int end = entry + stride; entry < end; entry++) {
          table[entry] += multiple * amount;
        }
      }
    }
  }

  /** A weight beside the largest of its sum. */
  static double relative(double log, double high) {
    return high - log < NEGLIGIBLE ? Maths.exp(log - high) : 0;
  }
}

package org.lfis.sampler.internal.anneal;

import java.util.function.IntFunction;

/**
 * A model's terms as whole numbers, whose sums are the same in any order and never drift.
 *
 * @param unit the energy that 1 stands for
 * @param error about how far that moves a state's energy
 */
record Rounding(double unit, double error) {
  private static final double LEAST_REACH = 0x1p-900;

  /**
   * Spreads the terms over the integers' range, unless a power of two makes them exact.
   *
   * @param rows the terms that can add up in each local field
   * @param most the largest field that the integers can hold
   */
  static Rounding of(int count, IntFunction<double[]> rows, int most) {
    double reach = LEAST_REACH;
    int longest = 0;
    for (int row = 0; row < count; row++) {
      double[] terms = rows.apply(row);
      double sum = 0;
      for (double term : terms) {
        sum += Math.abs(term);
      }
      reach = Math.max(reach, sum);
      longest = Math.max(longest, terms.length);
    }
    // Rounding may enlarge each term by half a unit.
    double fine = reach / Math.max(1, most - (longest + 1) / 2);
    double dyadic = Math.scalb(1.0, Math.getExponent(fine) + 1);
    double fineSquares = 0;
    double dyadicSquares = 0;
    for (int row = 0; row < count; row++) {
      for (double term : rows.apply(row)) {
        fineSquares += squaredError(term, fine);
        dyadicSquares += squaredError(term, dyadic);
      }
    }
    // Most terms stand in two rows.
    return dyadicSquares <= fineSquares
        ? new Rounding(dyadic, Math.sqrt(dyadicSquares / 2))
        : new Rounding(fine, Math.sqrt(fineSquares / 2));
  }

  private static double squaredError(double term, double unit) {
    double error = term - Math.rint(term / unit) * unit;
    return error * error;
  }

  int round(double term) {
    return (int) Math.rint(term / unit);
  }
}

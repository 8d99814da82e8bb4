package org.lfis.sampler.internal.sweep;

import com.google.common.primitives.Doubles;
import java.util.function.IntFunction;

/**
 * A model's terms as whole numbers, whose sums are the same in any order and never drift.
 *
 * @param unit the energy that 1 stands for
 * @param error about how far that moves the energies of two states apart
 */
record Rounding(double unit, double error) {
  private static final double LEAST_REACH = 0x1p-900;

  /**
   * Spreads the terms over the integers' range, unless a coarser unit does better: a power of two,
   * or a divisor of the commonest size. Equal terms would all err the same way, and so shift β.
   *
   * @param rows the terms that can add up in each local field
   * @param most the largest field that the integers can hold
   */
  static Rounding of(int count, IntFunction<double[]> rows, int most) {
    double reach = LEAST_REACH;
    int longest = 0;
    double commonest = 0;
    long lead = 0;
    for (int row = 0; row < count; row++) {
      double[] terms = rows.apply(row);
      double sum = 0;
      for (double term : terms) {
        sum += Math.abs(term);
        if (term != 0) {
          // Boyer and Moore's majority vote.
          commonest = lead == 0 ? Math.abs(term) : commonest;
          lead += Math.abs(term) == commonest ? 1 : -1;
        }
      }
      reach = Math.max(reach, sum);
      longest = Math.max(longest, terms.length);
    }
    // Rounding may enlarge each term by half a unit.
    double fine = reach / Math.max(1, most - (longest + 1) / 2);
    double[] units = {
      Math.scalb(1.0, Math.getExponent(fine) + 1),
      commonest < fine ? fine : commonest / Math.floor(commonest / fine),
      fine
    };
    double[] squares = new double[units.length];
    for (int row = 0; row < count; row++) {
      for (double term : rows.apply(row)) {
        for (int k = 0; k < units.length; k++) {
          double error = term - Math.rint(term / units[k]) * units[k];
          squares[k] += error * error;
        }
      }
    }
    int best = Doubles.indexOf(squares, Doubles.min(squares));
    // Most terms stand in two rows.
    return new Rounding(units[best], Math.sqrt(squares[best] / 2));
  }

  int round(double term) {
    return (int) Math.rint(term / unit);
  }
}

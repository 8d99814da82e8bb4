package org.lfis.model.internal.collapsed;

import org.lfis.model.internal.math.Maths;

/** ln Γ of positive numbers, with the same bits on every JVM. */
final class LogGamma {
  private static final double HALF_LN_TWO_PI = 0.9189385332046728;

  /** From here on, the first term that Stirling's series leaves out is below 1e-16. */
  private static final double SERIES_FROM = 16;

  private LogGamma() {}

  static double of(double x) {
    double shifted = x;
    double product = 1;
    for (; shifted < SERIES_FROM; shifted++) {
      product *= shifted;
    }
    double r = 1 / (shifted * shifted);
    double series =
        (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r / 1188)))) / shifted;
    return (shifted - 0.5) * Maths.log(shifted)
        - shifted
        + (HALF_LN_TWO_PI + series - Maths.log(product));
  }

  /** ln Γ(x + steps) - ln Γ(x). */
  static double rising(double x, double steps) {
    return of(x + steps) - of(x);
  }
}

package org.lfis.model.internal.math;

import java.math.BigDecimal;

/**
 * Exponentials and logarithms that give the same bits on every JVM, as {@code Math}'s need not, at
 * a fraction of the cost of {@code StrictMath}'s. Both are good to a few units in the last place.
 */
public final class Maths {
  public static final double LN_2 = 0.6931471805599453;

  private static final int EXP_BITS = 7;
  private static final int EXP_STEPS = 1 << EXP_BITS;
  private static final double[] POWERS_OF_TWO = new double[EXP_STEPS];
  // ln 2 in two parts; the first has so few bits that its multiples are exact.
  private static final double LN_2_HIGH = (float) LN_2;
  private static final double LN_2_LOW =
      new BigDecimal("0.69314718055994530941723212145818")
          .subtract(new BigDecimal(LN_2_HIGH))
          .doubleValue();
  private static final double ROUNDER = 0x1.8p52;

  private static final int LOG_STEPS = 128;
  private static final double[] LOGARITHMS = new double[2 * LOG_STEPS];
  private static final long THREE_QUARTERS_BITS = Double.doubleToRawLongBits(0.75);

  static {
    for (int step = 0; step < EXP_STEPS; step++) {
      POWERS_OF_TWO[step] = StrictMath.pow(2, (double) step / EXP_STEPS);
    }
    for (int step = 1; step < LOGARITHMS.length; step++) {
      LOGARITHMS[step] = StrictMath.log((double) step / LOG_STEPS);
    }
  }

  private Maths() {}

  public static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return x < -746 ? 0 : StrictMath.exp(x);
    }
    double shifted = x * (EXP_STEPS / LN_2) + ROUNDER;
    int steps = (int) Double.doubleToRawLongBits(shifted);
    double whole = shifted - ROUNDER;
    double r = x - whole * (LN_2_HIGH / EXP_STEPS) - whole * (LN_2_LOW / EXP_STEPS);
    double square = r * r;
    double series = r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24 + r * (1.0 / 120)));
    double scale =
        Double.longBitsToDouble(
            Double.doubleToRawLongBits(POWERS_OF_TWO[steps & (EXP_STEPS - 1)])
                + ((long) (steps >> EXP_BITS) << 52));
    return scale + scale * series;
  }

  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return x == 0 ? Double.NEGATIVE_INFINITY : StrictMath.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - THREE_QUARTERS_BITS) >> 52;
    double mantissa = Double.longBitsToDouble(bits - (exponent << 52));
    double shifted = mantissa * LOG_STEPS + ROUNDER;
    double centre = (shifted - ROUNDER) * (1.0 / LOG_STEPS);
    // ln(m / c) = 2 artanh((m - c) / (m + c))
    double s = (mantissa - centre) / (mantissa + centre);
    double square = s * s;
    double series = 2 * s + s * square * (2.0 / 3 + square * (2.0 / 5));
    double power = (int) exponent;
    return (power * LN_2_HIGH + LOGARITHMS[(int) Double.doubleToRawLongBits(shifted)])
        + (series + power * LN_2_LOW);
  }

  /** ln(1 + exp(x)), with no overflow and full relative accuracy in the lower tail. */
  public static double softplus(double x) {
    double small = exp(-Math.abs(x));
    double sum = 1 + small;
    return Math.max(x, 0) + (log(sum) + (small - (sum - 1)) / sum);
  }

  /** ln(exp(a) + exp(b)). Either may be negative infinity. */
  public static double logAdd(double a, double b) {
    double high = Math.max(a, b);
    return high == Double.NEGATIVE_INFINITY ? high : high + softplus(Math.min(a, b) - high);
  }

  /** ln Σ exp(terms[i]) over the first {@code count} terms, summed in order. */
  public static double logSum(double[] terms, int count) {
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      high = Math.max(high, terms[i]);
    }
    if (high == Double.NEGATIVE_INFINITY) {
      return high;
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += exp(terms[i] - high);
    }
    return high + log(sum);
  }

  /** -βE, where a forbidden state stays forbidden at β = 0. */
  public static double logWeight(double beta, double energy) {
    return energy == Double.POSITIVE_INFINITY ? Double.NEGATIVE_INFINITY : 0 - beta * energy;
  }
}

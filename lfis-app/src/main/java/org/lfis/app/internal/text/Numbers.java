package org.lfis.app.internal.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Prints doubles with the same digits on every Java version and in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Returns the shortest text that reads back as the value; whole numbers have no point. */
  public static String exact(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : NumberOutput.toString(value, true);
  }

  /**
   * Returns the value rounded to some significant digits, or to a whole number if that has more:
   * never padded with zeros.
   */
  public static String significant(double value, int digits) {
    if (value == 0 || !Double.isFinite(value)) {
      return exact(value);
    }
    BigDecimal all = new BigDecimal(value);
    boolean plain = Math.abs(value) >= 1e-4 && Math.abs(value) < 1e16;
    int kept = plain ? Math.max(digits, all.precision() - all.scale()) : digits;
    BigDecimal rounded = all.round(new MathContext(kept)).stripTrailingZeros();
    if (plain) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** Returns the value with a fixed number of decimals. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : exact(value);
  }

  /** Returns "value +/- error", both cut at the error's second digit. */
  public static String withError(double value, double error) {
    if (!(error > 0) || !Double.isFinite(error) || !Double.isFinite(value)) {
      return significant(value, 12);
    }
    BigDecimal rounded = new BigDecimal(error).round(new MathContext(2));
    int decimals = Math.min(12, Math.max(0, rounded.scale() + 2 - rounded.precision()));
    return fixed(value, decimals) + " +/- " + significant(error, 2);
  }
}

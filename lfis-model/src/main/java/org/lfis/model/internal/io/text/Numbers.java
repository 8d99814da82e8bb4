package org.lfis.model.internal.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decimal numbers to and from text, exactly and alike on every JVM. */
public final class Numbers {
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9][0-9]{0,2},[0-9]{3}");
  private static final Pattern PLACEHOLDER =
      Pattern.compile("(?i:[+-]?(nan|inf|infinity)|n/a|null|#[a-z/0]+[!?]|#n/a)|<?NA>?|None");
  private static final int MAX_LENGTH = 1000;
  private static final int LONG_DIGITS = 18;
  private static final long EXACT_INTEGERS = 1L << 53;
  private static final double[] POWERS_OF_TEN = new double[23];

  static {
    POWERS_OF_TEN[0] = 1;
    for (int power = 1; power < POWERS_OF_TEN.length; power++) {
      POWERS_OF_TEN[power] = 10 * POWERS_OF_TEN[power - 1];
    }
  }

  private Numbers() {}

  /** Whether this is what a program writes for a number that is missing or not finite. */
  public static boolean isPlaceholder(String text) {
    return PLACEHOLDER.matcher(text).matches();
  }

  public static boolean isIndex(double value) {
    return value >= 0 && value == Math.rint(value);
  }

  public static double parse(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return parse(bytes, 0, bytes.length);
  }

  /** Whether the comma of a number such as 1,234 could mark thousands as well as decimals. */
  public static boolean mayBeGrouped(String text) {
    return THOUSANDS.matcher(text).matches();
  }

  /** The nearest double, or NaN if this is no decimal number. A comma is a decimal mark. */
  public static double parse(byte[] text, int from, int to) {
    int at = from < to && (text[from] == '-' || text[from] == '+') ? from + 1 : from;
    long mantissa = 0;
    int digits = 0;
    int digitsBeforeMark = -1;
    for (; at < to; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        mantissa = 10 * mantissa + digit;
        digits++;
      } else if ((text[at] == '.' || text[at] == ',') && digitsBeforeMark < 0) {
        digitsBeforeMark = digits;
      } else {
        break;
      }
    }
    if (digits == 0 || to - from > MAX_LENGTH || (at < to && !isExponent(text, at, to))) {
      return Double.NaN;
    }
    int decimals = digitsBeforeMark < 0 ? 0 : digits - digitsBeforeMark;
    if (at == to
        && digits <= LONG_DIGITS
        && mantissa < EXACT_INTEGERS
        && decimals < POWERS_OF_TEN.length) {
      // Both operands are exact, so the one rounding gives the nearest double.
      double size = (double) mantissa / POWERS_OF_TEN[decimals];
      return text[from] == '-' ? -size : size;
    }
    return NumberInput.parseDouble(javaSpelling(text, from, to), 0, to - from, true);
  }

  private static boolean isExponent(byte[] text, int from, int to) {
    int at = from + 1;
    if (at < to && (text[at] == '-' || text[at] == '+')) {
      at++;
    }
    int firstDigit = at;
    while (at < to && text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return "eEdD".indexOf(text[from]) >= 0 && at == to && at > firstDigit;
  }

  private static char[] javaSpelling(byte[] text, int from, int to) {
    char[] chars = new char[to - from];
    for (int at = from; at < to; at++) {
      byte b = text[at];
      chars[at - from] = b == ',' ? '.' : b > '9' ? 'e' : (char) b;
    }
    return chars;
  }

  /**
   * -ln of a weight, which may lie beyond the range of a double, as 1e-400 does. NaN if the text is
   * no number or is negative.
   */
  public static double energyOfWeight(byte[] text, int from, int to) {
    double weight = parse(text, from, to);
    if (Math.abs(weight) >= Double.MIN_NORMAL && Double.isFinite(weight)) {
      return 0 - StrictMath.log(weight);
    }
    if (Double.isNaN(weight)) {
      return weight;
    }
    try {
      BigDecimal exact = new BigDecimal(javaSpelling(text, from, to));
      int exponent = Math.subtractExact(exact.precision(), exact.scale());
      double mantissa = exact.scaleByPowerOfTen(-exponent).doubleValue();
      return 0 - StrictMath.log(mantissa) - exponent * StrictMath.log(10);
    } catch (NumberFormatException | ArithmeticException hugeExponent) {
      return Double.NaN;
    }
  }

  public static double energyOfWeight(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return energyOfWeight(bytes, 0, bytes.length);
  }

  /** The number as it is written; empty if it is none. */
  public static Optional<BigDecimal> exactly(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    try {
      return Double.isNaN(parse(text))
          ? Optional.empty()
          : Optional.of(new BigDecimal(javaSpelling(bytes, 0, bytes.length)));
    } catch (NumberFormatException hugeExponent) {
      return Optional.empty();
    }
  }

  /** Whether a double is so large that its neighbours are not the next whole numbers. */
  public static boolean mayLoseWholeDigits(double value) {
    return Math.abs(value) >= EXACT_INTEGERS;
  }

  /**
   * Whether the nearest double of a number is off by a whole unit or more, and in a digit that the
   * text spells out. That is so for 2⁵³ + 1, but not for 1e30 or a double as any program prints it.
   */
  public static boolean losesWholeDigits(String text) {
    BigDecimal written = exactly(text).orElseThrow().stripTrailingZeros();
    BigDecimal error = written.subtract(new BigDecimal(parse(text))).abs();
    return error.compareTo(written.ulp().max(BigDecimal.ONE)) >= 0;
  }

  /** The shortest text that reads back as the same double. */
  public static String format(double value) {
    return NumberOutput.toString(value + 0.0, true);
  }

  /** The same without an exponent, because dimod drops a COO line that has one. */
  public static String formatPlain(double value) {
    String text = format(value);
    return text.contains("E") ? new BigDecimal(text).stripTrailingZeros().toPlainString() : text;
  }

  /** Why a text has no {@link #energyOfWeight}. */
  public static String badWeight(String text) {
    return "a weight must be a finite number and not negative, not "
        + Source.quote(text)
        + (text.startsWith("-")
            ? "; tables hold weights, and their logarithms only with --format lg"
            : "");
  }
}

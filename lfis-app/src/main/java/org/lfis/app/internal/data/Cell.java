package org.lfis.app.internal.data;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.Set;
import java.util.regex.Pattern;

/** What one cell of a table holds. The value is NaN unless that is a number. */
record Cell(Kind kind, double value) {
  private static final Set<String> MISSING_WORDS =
      Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "missing", "?", ".", "-");
  private static final CharMatcher OF_A_NUMBER = CharMatcher.anyOf("+-.eE0123456789").precomputed();
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  /** Infinity, digits in groups, and amounts with a unit sign. Dates such as 1.2.2024 are not. */
  private static final Pattern NEARLY_A_NUMBER =
      Pattern.compile(
          "(?i)[-+]?(inf(inity)?|(?!\\d\\d?\\.\\d\\d?\\.\\d+$)\\p{Sc}?[-+]?\\d[\\d.,'\\h]*[%\\p{Sc}]?)");

  enum Kind {
    MISSING,
    TEXT,
    /** Meant as a number, but not one that can be used. */
    MALFORMED,
    WHOLE,
    DECIMAL_POINT,
    DECIMAL_COMMA,
    /** As 1,234 is: the comma may mark decimals or thousands. The value takes it for decimals. */
    DOUBTFUL_COMMA
  }

  static Cell of(String text) {
    String plain = text.replace('\u2212', '-').replace(',', '.');
    double value = number(plain);
    if (!Double.isFinite(value)) {
      if (MISSING_WORDS.contains(Ascii.toLowerCase(text))) {
        return new Cell(Kind.MISSING, Double.NaN);
      }
      boolean meant = Double.isInfinite(value) || NEARLY_A_NUMBER.matcher(text).matches();
      return new Cell(meant ? Kind.MALFORMED : Kind.TEXT, Double.NaN);
    }
    if (text.contains(",")) {
      return new Cell(
          GROUPED.matcher(text).matches() ? Kind.DOUBTFUL_COMMA : Kind.DECIMAL_COMMA, value);
    }
    return new Cell(text.contains(".") ? Kind.DECIMAL_POINT : Kind.WHOLE, value);
  }

  private static double number(String text) {
    try {
      return !text.isEmpty() && OF_A_NUMBER.matchesAllOf(text)
          ? Double.parseDouble(text)
          : Double.NaN;
    } catch (NumberFormatException notNumber) {
      return Double.NaN;
    }
  }

  /** Whether it was meant as a number. */
  boolean isNumeric() {
    return kind != Kind.MISSING && kind != Kind.TEXT;
  }
}

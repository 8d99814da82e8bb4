package org.lfis.app.internal.output;

import java.util.OptionalDouble;
import org.lfis.app.internal.text.Numbers;

/** Table cells for values that a method may not have. */
public final class Cells {
  private Cells() {}

  /** For CSV: every digit, or nothing. */
  static String exact(OptionalDouble value) {
    return value.isPresent() ? Numbers.exact(value.getAsDouble()) : "";
  }

  /** For a person: a few digits, or a dash. */
  static String brief(OptionalDouble value, int digits) {
    return value.isPresent() ? Numbers.significant(value.getAsDouble(), digits) : "-";
  }

  public static String estimate(OptionalDouble value, OptionalDouble error) {
    return value.isPresent() ? Numbers.withError(value.getAsDouble(), error.orElse(0)) : "-";
  }
}

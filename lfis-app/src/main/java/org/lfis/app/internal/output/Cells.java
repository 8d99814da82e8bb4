package org.lfis.app.internal.output;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lfis.app.internal.text.Numbers;
import org.lfis.parallel.Result;
import org.lfis.parallel.Status;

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

  /** ln Z with its error or, where that is not to be trusted, the range that is proven. */
  public static String logZ(Result result) {
    if (result.status() != Status.UNCONVERGED) {
      return estimate(result.logZ(), result.standardError());
    }
    return range(result)
        .orElse(isEstimate(result) ? "unsure: about " + brief(result.logZ(), 8) : "unknown");
  }

  /** Whether ln Z is more than the lower bound that stands in for it. */
  static boolean isEstimate(Result result) {
    return result.logZ().isPresent()
        && Double.isFinite(result.logZ().getAsDouble())
        && !result.logZ().equals(result.logZLower());
  }

  /** Rounded outwards, so that it still holds. */
  static Optional<String> range(Result result) {
    Optional<String> low = outwards(result.logZLower(), RoundingMode.FLOOR);
    Optional<String> high = outwards(result.logZUpper(), RoundingMode.CEILING);
    if (low.isPresent() && high.isPresent()) {
      return Optional.of("between " + low.get() + " and " + high.get());
    }
    return low.map(bound -> "at least " + bound).or(() -> high.map(bound -> "at most " + bound));
  }

  private static Optional<String> outwards(OptionalDouble bound, RoundingMode side) {
    return bound.stream()
        .filter(Double::isFinite)
        .mapToObj(
            value -> new BigDecimal(value).setScale(3, side).stripTrailingZeros().toPlainString())
        .findAny();
  }
}

package org.lfis.weighting.internal.verdict;

import java.util.List;
import java.util.Locale;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;

/**
 * How much more mass an independent witness shows than an answer has.
 *
 * @param logZ what the witness shows ln Z to be at least
 * @param proven whether that is a bound, and not the lower end of an estimate
 */
public record MissedMass(double logZ, double gap, double error, boolean proven)
    implements Diagnostic {
  private static final double ERRORS_APART = 4;

  /** A gap below this only widens the error bar. */
  static final double HARMLESS = 0.005;

  @Override
  public List<Doubt> doubts() {
    if (!(gap > Math.max(HARMLESS, ERRORS_APART * error))) {
      return List.of();
    }
    String finding =
        String.format(
            Locale.ROOT,
            "An independent search found mass that this run missed: ln Z is %sat least %.4f.",
            proven ? "" : "very likely ",
            logZ);
    return List.of(Doubt.unsure(finding, "").orTry("stratified", "tempering"));
  }
}

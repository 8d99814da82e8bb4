package org.lfis.weighting.internal.verdict;

import java.util.Locale;
import org.lfis.weighting.internal.estimate.Doubt;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/** One estimator's ln Z, to be held against another's. */
public record Claim(String method, double logZ, double error, boolean converged, boolean hopeless) {
  private static final double ERRORS_APART = 4;

  /**
   * An unbiased Ẑ is e³ times too high at most once in 20 runs (Markov), whatever its error bar.
   */
  static final double MARKOV_MARGIN = 3;

  public static Claim of(String method, Estimate estimate) {
    Verdict verdict = Verdict.of(estimate);
    return new Claim(
        method,
        estimate.value(Field.LOG_Z, Double.NEGATIVE_INFINITY),
        estimate.error(Field.LOG_Z, 1),
        verdict.trusted(),
        verdict.has(Doubt.Weight.HOPELESS));
  }

  /** Whether this shows the other to be too low. */
  public boolean exceeds(Claim other) {
    double noise = ERRORS_APART * Math.sqrt(error * error + other.error * other.error);
    return logZ - other.logZ
        > (converged ? noise : Math.min(noise + 0.1, Math.min(1, noise / 2) + MARKOV_MARGIN));
  }

  public String describe() {
    return Double.isInfinite(logZ)
        ? method + " nothing"
        : String.format(
            Locale.ROOT,
            "%s %.4f ± %.4f%s",
            method,
            logZ,
            error,
            converged ? "" : " (unconverged)");
  }
}

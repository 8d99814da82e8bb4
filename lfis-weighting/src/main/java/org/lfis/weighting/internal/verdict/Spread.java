package org.lfis.weighting.internal.verdict;

import java.util.List;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;

/**
 * How independent unbiased estimates of Z scatter.
 *
 * @param advice what makes this method's populations better
 */
public record Spread(int count, double logZ, double error, double effectiveCount, String advice)
    implements Diagnostic {
  /** Fewer estimates say nothing about the error. */
  public static final int LEAST = 8;

  private static final double LEAST_EFFECTIVE_SHARE = 0.25;
  private static final double LARGEST_TRUSTED_ERROR = 0.1;

  @Override
  public List<Doubt> doubts() {
    if (logZ == Double.NEGATIVE_INFINITY) {
      return List.of(Doubt.unsure("No allowed state was found, but Z = 0 is not proven.", advice));
    }
    if (count < LEAST) {
      return List.of(
          new Doubt(
              Doubt.Weight.TOO_FEW,
              "The error cannot be judged from fewer than " + LEAST + " populations.",
              "Allow more, or more time."));
    }
    if (effectiveCount < Math.min(LEAST_EFFECTIVE_SHARE * count, 100)
        || error > LARGEST_TRUSTED_ERROR) {
      return List.of(
          Doubt.unsure(
              "A few populations carry most of the weight, so ln Z is probably too low.", advice));
    }
    return List.of();
  }

  double errorsAbove(Spread other) {
    return (logZ - other.logZ) / Math.sqrt(error * error + other.error * other.error);
  }
}

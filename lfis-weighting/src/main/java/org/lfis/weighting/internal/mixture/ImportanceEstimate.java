package org.lfis.weighting.internal.mixture;

import java.util.Arrays;
import org.lfis.model.internal.math.Maths;

/**
 * Eq. 16 with its diagnostics.
 *
 * @param logZ ln of the mean weight
 * @param relativeError the standard error of the mean weight, over that mean
 * @param effectiveSize (Σw)² / Σw²
 * @param weightedSelfShare the self shares averaged with the weights: about the share of the mass
 *     that only one chain reached and so, by Good and Turing, of the mass that none did
 */
public record ImportanceEstimate(
    double logZ, double relativeError, double effectiveSize, double weightedSelfShare) {
  public static ImportanceEstimate of(double[] logWeights, double[] selfShares) {
    int count = logWeights.length;
    double top = Arrays.stream(logWeights).max().orElseThrow();
    if (top == Double.NEGATIVE_INFINITY) {
      return new ImportanceEstimate(top, 0, 0, 0);
    }
    double sum = 0;
    double squares = 0;
    double own = 0;
    for (int i = 0; i < count; i++) {
      double weight = Maths.exp(logWeights[i] - top);
      sum += weight;
      squares += weight * weight;
      own += weight * selfShares[i];
    }
    double effectiveSize = sum * sum / squares;
    double variance = Math.max(0, count / effectiveSize - 1) / Math.max(1, count - 1);
    return new ImportanceEstimate(
        top + Maths.log(sum / count), Math.sqrt(variance), effectiveSize, own / sum);
  }

  /** From the sampled share of the mass, and from mass that is misplaced as ln Z's error allows. */
  double noise(double sampledShare, double error) {
    return Math.sqrt(sampledShare / Math.max(1, effectiveSize) + 4 * error * error);
  }
}

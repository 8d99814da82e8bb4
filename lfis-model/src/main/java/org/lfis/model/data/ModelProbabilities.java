package org.lfis.model.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.lfis.model.internal.math.Maths;

/**
 * The posterior among models of the same data that are equally probable beforehand, such as each K.
 */
public final class ModelProbabilities {
  private final double[] probabilities;
  private final double[] logZErrors;

  private ModelProbabilities(double[] probabilities, double[] logZErrors) {
    this.probabilities = probabilities;
    this.logZErrors = logZErrors;
  }

  /**
   * Takes each model's ln Z and its standard error, from independent runs.
   *
   * @throws IllegalArgumentException unless some ln Z is finite, and none is NaN or +∞
   */
  public static ModelProbabilities of(double[] logZ, double[] standardErrors) {
    checkArgument(logZ.length == standardErrors.length, "each ln Z needs its standard error");
    double total = Maths.logSum(logZ, logZ.length);
    checkArgument(Double.isFinite(total), "the evidences must have a finite, positive sum");
    return new ModelProbabilities(
        Arrays.stream(logZ).map(one -> Maths.exp(one - total)).toArray(), standardErrors.clone());
  }

  /** Returns a model's posterior probability. */
  public double probability(int model) {
    return probabilities[model];
  }

  /** Returns that probability's standard error, to first order: ∂pᵢ / ∂ln Zⱼ = pᵢ (δᵢⱼ - pⱼ). */
  public double standardError(int model) {
    double variance = 0;
    for (int other = 0; other < probabilities.length; other++) {
      double slope = probabilities[model] * ((other == model ? 1 : 0) - probabilities[other]);
      double part = slope == 0 ? 0 : slope * logZErrors[other];
      variance += part * part;
    }
    return Math.sqrt(variance);
  }

  /** Returns the first of the models with the largest evidence. */
  public int mostProbable() {
    int best = 0;
    for (int model = 1; model < probabilities.length; model++) {
      best = probabilities[model] > probabilities[best] ? model : best;
    }
    return best;
  }
}

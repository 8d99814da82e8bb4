package org.lfis.model.internal.collapsed;

import org.lfis.model.internal.math.Maths;

/**
 * The energy of a subset under Zellner's g-prior. Against the intercept alone, k predictors have
 * the Bayes factor (1 + g)^((n - 1 - k)/2) / (1 + g(1 - R²))^((n - 1)/2).
 */
public final class ZellnerPrior {
  private final double g;
  private final double halfFreedom;
  private final double emptyEnergy;
  private final double energyAPredictor;

  /** Each predictor is in with the inclusion probability, independently. */
  public ZellnerPrior(int rows, int predictors, double g, double inclusion) {
    this.g = g;
    halfFreedom = (rows - 1) / 2.0;
    emptyEnergy = -predictors * StrictMath.log1p(-inclusion);
    energyAPredictor = StrictMath.log1p(g) / 2 - StrictMath.log(inclusion / (1 - inclusion));
  }

  public double energy(SubsetFit fit) {
    return emptyEnergy + fit.size() * energyAPredictor + misfitChange(0, fit.explained());
  }

  /** The energy of one more predictor, which takes R² from one value to another. */
  double inclusionEnergy(double without, double with) {
    return energyAPredictor + misfitChange(without, with);
  }

  private double misfitChange(double from, double to) {
    return halfFreedom * Maths.log((1 + g * Math.max(0, 1 - to)) / (1 + g * Math.max(0, 1 - from)));
  }

  /** The posterior mean of a coefficient over its least-squares value. */
  public double shrinkage() {
    return g / (1 + g);
  }
}

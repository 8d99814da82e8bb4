package org.lfis.examples.selection;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;

/**
 * The posterior over which predictors a linear regression includes, under Zellner's g-prior with g
 * = n. The coefficients and the noise are integrated out, which leaves k predictors a Bayes factor
 * against the intercept alone of (1 + g)^((n - 1 - k)/2) / (1 + g(1 - R²))^((n - 1)/2). The energy
 * is -ln(prior × Bayes factor), so Z is the evidence relative to the intercept alone.
 */
final class SelectionModel implements Model {
  private final double[][] correlations;
  private final int rows;
  private final double baseEnergy;
  private final double energyPerPredictor;

  /** Each predictor is included independently with the prior probability. */
  SelectionModel(Dataset data, double prior) {
    if (!(prior > 0 && prior < 1)) {
      throw new IllegalArgumentException("the prior probability must lie between 0 and 1");
    }
    correlations = data.correlations();
    rows = data.rows();
    // StrictMath, unlike Math, lets a seed give the same bits on every machine.
    double halfLog = StrictMath.log1p(rows) / 2;
    baseEnergy = -data.predictors() * StrictMath.log1p(-prior) - (rows - 1) * halfLog;
    energyPerPredictor = halfLog - StrictMath.log(prior / (1 - prior));
  }

  @Override
  public int variableCount() {
    return correlations.length - 1;
  }

  @Override
  public int domainSize(int variable) {
    return 2;
  }

  @Override
  public double energy(int[] state) {
    Regression fit = fit(state);
    return baseEnergy + fit.size() * energyPerPredictor + misfit(fit.rSquared());
  }

  private double misfit(double rSquared) {
    return (rows - 1) * StrictMath.log1p(rows * Math.max(0, 1 - rSquared)) / 2;
  }

  private Regression fit(int[] state) {
    Regression fit = new Regression(correlations);
    for (int predictor = 0; predictor < state.length; predictor++) {
      if (state[predictor] == 1) {
        fit.add(predictor);
      }
    }
    return fit;
  }

  /**
   * No predictors: a uniform state holds half of them, and is slow to fit and far from any mode.
   */
  @Override
  public int[] start(UniformRandomProvider random) {
    return new int[variableCount()];
  }

  @Override
  public State newState(int[] values) {
    Regression fit = fit(values);
    return new State() {
      @Override
      public int value(int variable) {
        return fit.includes(variable) ? 1 : 0;
      }

      @Override
      public void set(int variable, int value) {
        if (value > value(variable)) {
          fit.add(variable);
        } else if (value < value(variable)) {
          fit.remove(variable);
        }
      }

      @Override
      public void localEnergies(int variable, double[] energies) {
        double contribution = fit.contribution(variable);
        double without = fit.rSquared() - value(variable) * contribution;
        energies[0] = misfit(without);
        energies[1] = misfit(without + contribution) + energyPerPredictor;
      }
    };
  }
}

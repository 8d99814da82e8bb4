package org.lfis.model.data;

import org.lfis.model.State;
import org.lfis.model.internal.collapsed.Columns;
import org.lfis.model.internal.collapsed.Correlations;
import org.lfis.model.internal.collapsed.Ensemble;
import org.lfis.model.internal.collapsed.RegressionState;
import org.lfis.model.internal.collapsed.SubsetFit;
import org.lfis.model.internal.collapsed.ZellnerPrior;

/**
 * A regression averaged over its subsets, in the data's units. The numbers have the sampling error
 * of the states that they were made from.
 */
public final class RegressionSummary {
  private final int states;
  private final double[] inclusions;
  private final double[] coefficients;
  private final double intercept;

  RegressionSummary(
      Columns columns, Correlations correlations, ZellnerPrior prior, Ensemble ensemble) {
    int response = columns.count() - 1;
    states = ensemble.states().size();
    inclusions = new double[response];
    coefficients = new double[response];
    SubsetFit fit = new SubsetFit(correlations);
    double[] conditional = new double[2];
    for (int at = 0; at < states; at++) {
      int[] values = ensemble.states().get(at);
      double weight = ensemble.weights()[at];
      State state = new RegressionState(correlations, prior, values);
      // Whole fits are averaged, so that the coefficients of like predictors still cancel.
      double[] fitted = fit.refit(values).coefficients();
      for (int predictor = 0; predictor < response; predictor++) {
        ensemble.conditional(state, predictor, conditional);
        inclusions[predictor] += weight * conditional[1];
        coefficients[predictor] += weight * fitted[predictor];
      }
    }
    double rest = columns.mean(response);
    for (int predictor = 0; predictor < response; predictor++) {
      coefficients[predictor] *=
          prior.shrinkage() * columns.deviation(response) / columns.deviation(predictor);
      rest -= coefficients[predictor] * columns.mean(predictor);
    }
    intercept = rest;
  }

  /** Returns how many states were averaged. */
  public int states() {
    return states;
  }

  /** Returns the probability that a predictor is in. */
  public double inclusion(int predictor) {
    return Math.min(1, inclusions[predictor]);
  }

  /** Returns the posterior mean of a coefficient, which is 0 in the subsets that leave it out. */
  public double coefficient(int predictor) {
    return coefficients[predictor];
  }

  /** Returns the posterior mean of the intercept. */
  public double intercept() {
    return intercept;
  }
}

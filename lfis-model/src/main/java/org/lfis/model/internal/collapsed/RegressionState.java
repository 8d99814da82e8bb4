package org.lfis.model.internal.collapsed;

import org.lfis.model.internal.kinds.CollapsedState;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.pairs.Values;

/**
 * A subset of the predictors with its fit. The fit catches up only when a question needs it, so a
 * change that is undone costs nothing, and a copy of another state at most one new fit.
 */
public final class RegressionState implements CollapsedState {
  /** Rounding builds up over at most so many changes of a fit. */
  private static final int CHANGES_A_FIT = 4096;

  private final ZellnerPrior prior;
  private final SubsetFit fit;
  private final int[] values;

  /**
   * The predictors that were set since the last question. Beyond its length, they are not listed.
   */
  private final int[] changed = new int[32];

  private int changes;
  private int changesLeft;

  public RegressionState(Correlations correlations, ZellnerPrior prior, int[] start) {
    Values.check(start, correlations.predictors, 2);
    this.prior = prior;
    fit = new SubsetFit(correlations);
    values = start.clone();
  }

  @Override
  public int value(int predictor) {
    return values[predictor];
  }

  @Override
  public void set(int predictor, int value) {
    if (values[predictor] != value) {
      Values.checkOne(predictor, value, 2);
      values[predictor] = value;
      if (changes < changed.length) {
        changed[changes++] = predictor;
      } else {
        changesLeft = 0;
      }
    }
  }

  private void catchUp() {
    changesLeft -= changes;
    // A new fit costs about as much as changing a third of the predictors.
    if (changesLeft <= 0 || changes > 4 + fit.size() / 3) {
      fit.refit(values);
      changesLeft = CHANGES_A_FIT;
    } else {
      for (int at = 0; at < changes; at++) {
        if (values[changed[at]] == 0 && fit.includes(changed[at])) {
          fit.remove(changed[at]);
        }
      }
      for (int at = 0; at < changes; at++) {
        if (values[changed[at]] == 1 && !fit.includes(changed[at])) {
          fit.add(changed[at]);
        }
      }
    }
    changes = 0;
  }

  private double inclusionEnergy(int predictor) {
    if (changes > 0 || changesLeft <= 0) {
      catchUp();
    }
    double gain = fit.gain(predictor);
    double without = fit.explained() - values[predictor] * gain;
    return prior.inclusionEnergy(without, without + gain);
  }

  @Override
  public void localEnergies(int predictor, double[] energies) {
    energies[0] = 0;
    energies[1] = inclusionEnergy(predictor);
  }

  @Override
  public void localWeights(int predictor, double[] weights) {
    double energy = inclusionEnergy(predictor);
    int likelier = energy < 0 ? 1 : 0;
    weights[likelier] = 1;
    weights[1 - likelier] = Maths.exp(-Math.abs(energy));
  }
}

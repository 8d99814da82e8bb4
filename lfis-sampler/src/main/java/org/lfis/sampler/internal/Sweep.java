package org.lfis.sampler.internal;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.Draws;
import org.lfis.model.internal.Maths;
import org.lfis.model.internal.Models;

/**
 * One Gibbs sweep through the variables in order, and its density K(to | from). One thread's own.
 */
public final class Sweep {
  private final Model model;
  private final double beta;
  private final double[] logWeights;

  public Sweep(Model model, double beta) {
    this.model = model;
    this.beta = beta;
    logWeights = new double[Models.largestDomain(model)];
  }

  public int[] draw(int[] from, UniformRandomProvider random) {
    State state = model.newState(from);
    int[] to = new int[from.length];
    for (int variable = 0; variable < to.length; variable++) {
      int size = condition(state, variable);
      for (int value = 0; value < size; value++) {
        logWeights[value] = Maths.exp(logWeights[value]);
      }
      to[variable] = Draws.weighted(random, logWeights, size);
      state.set(variable, to[variable]);
    }
    return to;
  }

  /**
   * ln K(to | from), or negative infinity once it has fallen below the floor.
   *
   * @param scratch any state of the model; it is moved to {@code from} first
   */
  public double logDensity(State scratch, int[] from, int[] to, double floor) {
    for (int variable = 0; variable < from.length; variable++) {
      if (scratch.value(variable) != from[variable]) {
        scratch.set(variable, from[variable]);
      }
    }
    double sum = 0;
    for (int variable = 0; variable < to.length; variable++) {
      int size = condition(scratch, variable);
      sum += logWeights[to[variable]] - Maths.logSum(logWeights, size);
      if (sum < floor || sum == Double.NEGATIVE_INFINITY) {
        return Double.NEGATIVE_INFINITY;
      }
      if (from[variable] != to[variable]) {
        scratch.set(variable, to[variable]);
      }
    }
    return sum;
  }

  /** A conditional's log weights, the largest 0. With every value forbidden it is uniform. */
  private int condition(State state, int variable) {
    int size = model.domainSize(variable);
    state.localEnergies(variable, logWeights);
    double least = Double.POSITIVE_INFINITY;
    for (int value = 0; value < size; value++) {
      least = Math.min(least, logWeights[value]);
    }
    if (least == Double.POSITIVE_INFINITY) {
      Arrays.fill(logWeights, 0);
      return size;
    }
    for (int value = 0; value < size; value++) {
      logWeights[value] = Maths.logWeight(beta, logWeights[value] - least);
    }
    return size;
  }
}

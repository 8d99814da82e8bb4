package org.lfis.sampler.internal.chain;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/**
 * One Gibbs sweep through some variables in ascending order, and its density K(to | from). One
 * thread's own.
 */
public final class Sweep {
  private final Model model;
  private final double beta;
  private final int[] sites;
  private final int[] before;
  private final double[] logWeights;

  /** Through every variable. */
  public Sweep(Model model, double beta) {
    this(model, beta, IntStream.range(0, model.variableCount()).toArray());
  }

  public Sweep(Model model, double beta, int[] sites) {
    this.sites = sites;
    before = new int[sites.length];
    this.model = model;
    this.beta = beta;
    logWeights = new double[Models.largestDomain(model)];
  }

  public int[] draw(int[] from, UniformRandomProvider random) {
    return repeat(from, 1, random, () -> false);
  }

  /** Where so many sweeps lead, or those that were made before {@code stop} was true. */
  public int[] repeat(int[] from, int sweeps, UniformRandomProvider random, BooleanSupplier stop) {
    if (sweeps == 0) {
      return from;
    }
    State state = model.newState(from);
    int[] to = from.clone();
    for (int done = 0; done < sweeps && !stop.getAsBoolean(); done++) {
      for (int variable : sites) {
        int size = condition(state, variable);
        for (int value = 0; value < size; value++) {
          logWeights[value] = Maths.exp(logWeights[value]);
        }
        to[variable] = Draws.weighted(random, logWeights, size);
        state.set(variable, to[variable]);
      }
    }
    return to;
  }

  /**
   * ln K(to | from), or negative infinity once it has fallen below the floor.
   *
   * @param from is moved along the sweep, and then back
   */
  public double logDensity(State from, int[] to, double floor) {
    double sum = 0;
    int done = 0;
    for (; done < sites.length && sum > Double.NEGATIVE_INFINITY; done++) {
      int variable = sites[done];
      int size = condition(from, variable);
      sum += logWeights[to[variable]] - Maths.logSum(logWeights, size);
      before[done] = from.value(variable);
      if (sum < floor || sum == Double.NEGATIVE_INFINITY) {
        sum = Double.NEGATIVE_INFINITY;
      } else if (before[done] != to[variable]) {
        from.set(variable, to[variable]);
      }
    }
    while (--done >= 0) {
      if (from.value(sites[done]) != before[done]) {
        from.set(sites[done], before[done]);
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

package org.lfis.sampler.internal.flip;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.Rates;

/** Flips of variables with any number of values: their tabu, and the draw of the new value. */
abstract class ConditionalKernel extends TreeKernel {
  /** Where each variable's values begin in a flat array; the last entry is its length. */
  private final int[] first;

  /** Each value's energy above its variable's lowest, as last stored. */
  private final double[] local;

  private final boolean[] barred;
  private final boolean[] hasBarred;
  private final int[] barredVariables;
  private int barredCount;

  /** Room for one variable's values. */
  final double[] scratch;

  ConditionalKernel(Model model, int[] start, double beta, Rates rates) {
    super(start, model.energy(start), beta, rates);
    first = new int[start.length + 1];
    int largestDomain = 1;
    for (int variable = 0; variable < start.length; variable++) {
      first[variable + 1] = Math.addExact(first[variable], model.domainSize(variable));
      largestDomain = Math.max(largestDomain, domainSize(variable));
    }
    local = new double[first[start.length]];
    barred = new boolean[local.length];
    hasBarred = new boolean[start.length];
    barredVariables = new int[start.length];
    scratch = new double[largestDomain];
  }

  /** Mends the local energies and the tree after the latest flip. */
  abstract void spread();

  final int domainSize(int variable) {
    return first[variable + 1] - first[variable];
  }

  /** Takes a variable's local energies from {@link #scratch}. */
  final void storeEnergies(int variable) {
    int size = domainSize(variable);
    double lowest = scratch[0];
    for (int value = 1; value < size; value++) {
      lowest = Math.min(lowest, scratch[value]);
    }
    for (int value = 0; value < size; value++) {
      local[first[variable] + value] = scratch[value] - lowest;
    }
  }

  /** Whether a flip may lead to a value. */
  final boolean isOpen(int variable, int value) {
    return !barred[first[variable] + value] && value != values[variable];
  }

  /** A value's rate is exp(-β cost) over the variable's {@link #normaliser}. */
  private double cost(int variable, int value) {
    double energy = local[first[variable] + value];
    return rates == Rates.GIBBS
        ? energy
        : Math.max(0, energy - local[first[variable] + values[variable]]);
  }

  final double normaliser(int variable, double sumOfWeights) {
    return rates == Rates.GIBBS ? sumOfWeights : Math.max(1, domainSize(variable) - 1);
  }

  @Override
  double rate(int variable) {
    double all = 0;
    double open = 0;
    for (int value = 0, size = domainSize(variable); value < size; value++) {
      double logWeight = Maths.logWeight(beta, cost(variable, value));
      double weight = logWeight > -UNDERFLOW_NATS ? Maths.exp(logWeight) : 0;
      all += weight;
      open += isOpen(variable, value) ? weight : 0;
    }
    return open / normaliser(variable, all);
  }

  private double lowestOpen(int variable) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int value = 0, size = domainSize(variable); value < size; value++) {
      lowest = isOpen(variable, value) ? Math.min(lowest, cost(variable, value)) : lowest;
    }
    return lowest;
  }

  /** Writes the open values' weights, relative to that of a cost, and returns their sum. */
  private double weighOpen(int variable, double reference) {
    double sum = 0;
    for (int value = 0, size = domainSize(variable); value < size; value++) {
      scratch[value] =
          isOpen(variable, value)
              ? Maths.exp(Maths.logWeight(beta, cost(variable, value) - reference))
              : 0;
      sum += scratch[value];
    }
    return sum;
  }

  @Override
  double logTinyRate(int variable) {
    double lowest = lowestOpen(variable);
    if (lowest == Double.POSITIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    double all = 0;
    for (int slot = first[variable]; slot < first[variable + 1]; slot++) {
      all += Maths.exp(Maths.logWeight(beta, local[slot]));
    }
    return Maths.log(weighOpen(variable, lowest) / normaliser(variable, all)) - beta * lowest;
  }

  @Override
  void change(int variable, UniformRandomProvider random, boolean tabu) {
    weighOpen(variable, lowestOpen(variable));
    int value = Draws.weighted(random, scratch, domainSize(variable));
    assign(variable, value);
    energy += local[first[variable] + value] - local[first[variable] + left];
    if (tabu) {
      barred[first[variable] + left] = true;
      if (!hasBarred[variable]) {
        hasBarred[variable] = true;
        barredVariables[barredCount++] = variable;
      }
    }
    spread();
  }

  @Override
  public final void release() {
    for (int k = 0; k < barredCount; k++) {
      int variable = barredVariables[k];
      hasBarred[variable] = false;
      Arrays.fill(barred, first[variable], first[variable + 1], false);
      tree.leaves[variable] = rate(variable);
    }
    tree.refresh(barredVariables, barredCount);
    barredCount = 0;
  }
}

package org.lfis.sampler.internal.flip;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.DensePairs;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.Rates;

/**
 * Flips of a dense pairwise model with more than two values, on {@link GeneralKernel}'s walk. Every
 * value keeps its weight, and a flip of a Potts model changes only two of them a variable. Arrays
 * go by value and then by variable.
 */
final class PairwiseKernel extends ConditionalKernel {
  /** Weights get a new reference when their normaliser is so many bits from 1. */
  private static final int RANGE_BITS = 64;

  private static final int FLIPS_BETWEEN_RENEWALS = 1024;

  private final DensePairs pairs;

  /**
   * Tables change every value's energy, and running sums of them are rounded differently from the
   * model's own. So the flipped variable's come from here. Null for a Potts model.
   */
  private final @Nullable State tables;

  private final @Nullable PottsFactors factors;
  private double[][] energies;
  private int flipsSinceRenewal;

  /** By variable: the energy whose weight is 1. */
  private final double[] references;

  private final double[][] weights;

  /** 1 where a flip may lead, and else 0. */
  private final double[][] openness;

  private final double[] normalisers;

  PairwiseKernel(
      Model model,
      DensePairs pairs,
      @Nullable PottsFactors factors,
      int[] start,
      double beta,
      Rates rates) {
    super(model, start, beta, rates);
    this.pairs = pairs;
    this.factors = factors;
    tables = model instanceof PottsModel ? null : model.newState(start);
    energies = pairs.localEnergies(start);
    references = new double[start.length];
    // An even number of rows, since they are summed two at a time.
    weights = new double[(energies.length + 1) / 2 * 2][start.length];
    openness = new double[weights.length][start.length];
    normalisers = new double[start.length];
    setBeta(beta);
  }

  private void readEnergies(int variable) {
    for (int value = 0; value < energies.length; value++) {
      scratch[value] = energies[value][variable];
    }
    storeEnergies(variable);
  }

  /** Also gives the variable new weights. */
  @Override
  double rate(int variable) {
    int size = domainSize(variable);
    double reference = energies[values[variable]][variable];
    for (int value = 0; rates == Rates.GIBBS && value < size; value++) {
      reference = Math.min(reference, energies[value][variable]);
    }
    references[variable] = reference;
    double all = 0;
    double open = 0;
    for (int value = 0; value < size; value++) {
      double weight = weight(energies[value][variable], reference);
      weights[value][variable] = weight;
      openness[value][variable] = isOpen(variable, value) ? 1 : 0;
      all += weight;
      open += openness[value][variable] * Math.min(weight, 1);
    }
    return open / normaliser(variable, all);
  }

  private double weight(double energy, double reference) {
    double logWeight = beta * (reference - energy);
    return logWeight > -UNDERFLOW_NATS ? Maths.exp(logWeight) : 0;
  }

  @Override
  double logTinyRate(int variable) {
    readEnergies(variable);
    return super.logTinyRate(variable);
  }

  @Override
  void change(int variable, UniformRandomProvider random, boolean tabu) {
    if (tables == null) {
      readEnergies(variable);
    } else {
      tables.localEnergies(variable, scratch);
      storeEnergies(variable);
    }
    super.change(variable, random, tabu);
  }

  @Override
  void spread() {
    int value = values[flipped];
    pairs.add(flipped, left, -1, energies);
    pairs.add(flipped, value, 1, energies);
    openness[left][flipped] = isOpen(flipped, left) ? 1 : 0;
    openness[value][flipped] = 0;

    if (tables != null) {
      tables.set(flipped, value);
      if (++flipsSinceRenewal == FLIPS_BETWEEN_RENEWALS) {
        flipsSinceRenewal = 0;
        energies = pairs.localEnergies(values);
      }
      reweighAll();
    } else if (factors != null && factors.beta() == beta) {
      factors.scale(flipped, weights[left], weights[value]);
      sumRates();
      if (++flipsSinceRenewal >= factors.flipsBetweenRenewals()
          || tree.total() < PottsFactors.SMALLEST_TOTAL) {
        flipsSinceRenewal = 0;
        reweighAll();
      }
    } else {
      reweigh(left);
      reweigh(value);
      sumRates();
    }
  }

  private void reweighAll() {
    for (int value = 0; value < energies.length; value++) {
      reweigh(value);
    }
    sumRates();
  }

  private void sumRates() {
    double[] leaves = tree.leaves;
    Arrays.fill(leaves, 0);
    if (rates == Rates.GIBBS) {
      sumGibbsRates();
    } else {
      sumMetropolisRates();
    }
    for (int variable = 0; variable < normalisers.length; variable++) {
      leaves[variable] /= normalisers[variable];
    }
    for (int variable = 0; variable < normalisers.length; variable++) {
      if (Math.abs(Math.getExponent(normalisers[variable])) > RANGE_BITS) {
        leaves[variable] = rate(variable);
      }
    }
    tree.rebuild();
  }

  private void reweigh(int value) {
    double[] row = energies[value];
    double[] result = weights[value];
    for (int variable = 0; variable < row.length; variable++) {
      result[variable] = weight(row[variable], references[variable]);
    }
  }

  /** Leaves each variable's open weight in its leaf, and its whole weight in its normaliser. */
  private void sumGibbsRates() {
    Arrays.fill(normalisers, 0);
    for (int value = 0; value < weights.length; value += 2) {
      addTwo(weights[value], openness[value], weights[value + 1], openness[value + 1]);
    }
  }

  private void addTwo(double[] first, double[] firstOpen, double[] second, double[] secondOpen) {
    double[] open = tree.leaves;
    double[] all = normalisers;
    for (int variable = 0; variable < all.length; variable++) {
      double a = first[variable];
      double b = second[variable];
      open[variable] += a * firstOpen[variable] + b * secondOpen[variable];
      all[variable] += a + b;
    }
  }

  /** Likewise, with no weight counted above that of the current value. */
  private void sumMetropolisRates() {
    for (int variable = 0; variable < values.length; variable++) {
      normalisers[variable] = weights[values[variable]][variable];
    }
    for (int value = 0; value < weights.length; value++) {
      addCapped(weights[value], openness[value], normalisers, tree.leaves);
    }
    for (int variable = 0; variable < values.length; variable++) {
      normalisers[variable] *= domainSize(variable) - 1;
    }
  }

  private static void addCapped(double[] weights, double[] openness, double[] caps, double[] open) {
    for (int variable = 0; variable < weights.length; variable++) {
      open[variable] += Math.min(weights[variable], caps[variable]) * openness[variable];
    }
  }
}

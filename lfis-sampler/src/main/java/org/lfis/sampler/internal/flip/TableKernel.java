package org.lfis.sampler.internal.flip;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Pairs;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.Rates;

/**
 * Flips of a sparse pairwise model, on {@link GeneralKernel}'s walk. Every value keeps its weight,
 * which a neighbour's flip scales by two rows of a table, so that few flips need an exponential.
 */
final class TableKernel extends ConditionalKernel {
  /**
   * Weights are worked out anew when their sum is so many bits from 1, or one is below the least.
   */
  private static final int RANGE_BITS = 32;

  private static final double LEAST_WEIGHT = 1e-290;
  private static final int SCALINGS_BETWEEN_RENEWALS = 1024;

  /**
   * What a variable's value does to the weights of its neighbours' values at one β.
   *
   * @param rows by variable, its value and the neighbour's place
   */
  record Factors(Pairs pairs, double beta, double[][][][] rows) {
    static Factors of(Model model, double beta) {
      Pairs pairs = Pairs.of(model);
      double[][][][] rows = new double[model.variableCount()][][][];
      for (int variable = 0; variable < rows.length; variable++) {
        int[] neighbours = pairs.neighbours(variable);
        rows[variable] = new double[model.domainSize(variable)][neighbours.length][];
        for (int place = 0; place < neighbours.length; place++) {
          int back = Arrays.binarySearch(pairs.neighbours(neighbours[place]), variable);
          for (int value = 0; value < rows[variable].length; value++) {
            double[] row = new double[model.domainSize(neighbours[place])];
            pairs.add(neighbours[place], back, value, row);
            rows[variable][value][place] = weigh(row, beta, row);
          }
        }
      }
      return new Factors(pairs, beta, rows);
    }
  }

  private final Factors factors;
  private final double[][] weights;

  /** 1 where a flip may lead, and else 0. */
  private final double[][] openness;

  private final int[] scalings;
  private final int[] changed;

  /** For the paper's rates. */
  TableKernel(Model model, Factors factors, int[] start, double beta) {
    super(model, start, beta, Rates.GIBBS);
    this.factors = factors;
    weights = new double[start.length][];
    openness = new double[start.length][];
    Arrays.setAll(weights, variable -> new double[domainSize(variable)]);
    Arrays.setAll(openness, variable -> new double[domainSize(variable)]);
    scalings = new int[start.length];
    changed = new int[start.length];
    setBeta(beta);
  }

  /**
   * The largest weight is 1. One that has lost digits is 0, so that whatever it scales is renewed.
   */
  private static double[] weigh(double[] energies, double beta, double[] weights) {
    double least = Double.MAX_VALUE;
    for (int value = 0; value < weights.length; value++) {
      least = Math.min(least, energies[value]);
    }
    for (int value = 0; value < weights.length; value++) {
      double logWeight = Maths.logWeight(beta, energies[value] - least);
      weights[value] = logWeight > -UNDERFLOW_NATS ? Maths.exp(logWeight) : 0;
    }
    return weights;
  }

  private void readEnergies(int variable) {
    Pairs pairs = factors.pairs();
    int[] neighbours = pairs.neighbours(variable);
    pairs.unary(variable, scratch);
    for (int place = 0; place < neighbours.length; place++) {
      pairs.add(variable, place, values[neighbours[place]], scratch);
    }
  }

  /** Also gives the variable new weights. */
  @Override
  double rate(int variable) {
    readEnergies(variable);
    weigh(scratch, beta, weights[variable]);
    scalings[variable] = 0;
    return reopened(variable);
  }

  private double reopened(int variable) {
    double[] own = weights[variable];
    double all = 0;
    double open = 0;
    for (int value = 0; value < own.length; value++) {
      openness[variable][value] = isOpen(variable, value) ? 1 : 0;
      all += own[value];
      open += own[value] * openness[variable][value];
    }
    return open / all;
  }

  @Override
  double logTinyRate(int variable) {
    readEnergies(variable);
    storeEnergies(variable);
    return super.logTinyRate(variable);
  }

  @Override
  void change(int variable, UniformRandomProvider random, boolean tabu) {
    readEnergies(variable);
    storeEnergies(variable);
    super.change(variable, random, tabu);
  }

  @Override
  void spread() {
    int[] neighbours = factors.pairs().neighbours(flipped);
    double[][] before = factors.rows()[flipped][left];
    double[][] after = factors.rows()[flipped][values[flipped]];
    for (int place = 0; place < neighbours.length; place++) {
      int other = neighbours[place];
      tree.leaves[other] =
          beta == factors.beta() && ++scalings[other] < SCALINGS_BETWEEN_RENEWALS
              ? scaled(other, before[place], after[place])
              : rate(other);
      changed[place] = other;
    }
    tree.leaves[flipped] = reopened(flipped);
    changed[neighbours.length] = flipped;
    tree.refresh(changed, neighbours.length + 1);
  }

  private double scaled(int variable, double[] before, double[] after) {
    double[] own = weights[variable];
    double[] mask = openness[variable];
    double all = 0;
    double open = 0;
    for (int value = 0; value < own.length; value++) {
      double weight = own[value] / before[value] * after[value];
      if (!(weight >= LEAST_WEIGHT)) {
        return rate(variable);
      }
      own[value] = weight;
      all += weight;
      open += weight * mask[value];
    }
    return Math.abs(Math.getExponent(all)) > RANGE_BITS ? rate(variable) : open / all;
  }
}

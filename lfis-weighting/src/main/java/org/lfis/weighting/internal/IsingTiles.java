package org.lfis.weighting.internal;

import java.util.Arrays;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.Adjacency;
import org.lfis.model.internal.Maths;

/**
 * Eq. 14 in O(M) a pair. At site k the field is a from the target's earlier sites plus b from the
 * parent's later ones, so 1 / K = Π (1 + exp(2β s a) exp(2β s b)) from exponentials stored once a
 * state. The inner loop runs over parents, with no sum across them, so any vector width agrees.
 */
final class IsingTiles implements MixtureTiles<IsingTiles.Targets, IsingTiles.Parents> {
  /** Two exponentials up to this size multiply without overflow. */
  private static final double LARGEST_EXPONENT = 340;

  /** A product that overflows within so few sites is negligible beside the own parent's. */
  private static final int SITES_BETWEEN_RESCALES = 64;

  /** By target, then site: 2β s a and its exponential. */
  record Targets(Block block, double[][] exponents, double[][] powers, boolean moderate) {}

  /** By site, then parent: 2β b; and by 2 × site + value, then parent: exp(2β s b). */
  record Parents(double[] logCounts, double[][] exponents, double[][] powers, boolean moderate) {}

  private final IsingModel model;
  private final Adjacency couplings;
  private final double beta;

  IsingTiles(IsingModel model, double beta) {
    this.model = model;
    this.beta = beta;
    couplings = Adjacency.of(model);
  }

  private double partialField(int site, int[] state, boolean earlier) {
    int[] column = couplings.column();
    int from = couplings.start()[site];
    int to = couplings.start()[site + 1];
    int split = -1 - Arrays.binarySearch(column, from, to, site);
    double sum = 0;
    for (int k = earlier ? from : split; k < (earlier ? split : to); k++) {
      sum += couplings.weight()[k] * IsingModel.spin(state[column[k]]);
    }
    return sum;
  }

  private static boolean moderate(double[][] exponents) {
    return Arrays.stream(exponents)
        .flatMapToDouble(Arrays::stream)
        .allMatch(x -> Math.abs(x) < LARGEST_EXPONENT);
  }

  @Override
  public Targets targets(int[][] states, double[] ownLogDensities) {
    double[][] exponents = new double[states.length][model.variableCount()];
    double[][] powers = new double[states.length][model.variableCount()];
    for (int i = 0; i < states.length; i++) {
      for (int site = 0; site < model.variableCount(); site++) {
        double field = model.field(site) + partialField(site, states[i], true);
        exponents[i][site] = 2 * beta * IsingModel.spin(states[i][site]) * field;
        powers[i][site] = Maths.exp(exponents[i][site]);
      }
    }
    return new Targets(new Block(states, ownLogDensities), exponents, powers, moderate(exponents));
  }

  @Override
  public Parents parents(int[][] states, double[] logCounts) {
    double[][] exponents = new double[model.variableCount()][states.length];
    double[][] powers = new double[2 * model.variableCount()][states.length];
    for (int site = 0; site < model.variableCount(); site++) {
      for (int j = 0; j < states.length; j++) {
        exponents[site][j] = 2 * beta * partialField(site, states[j], false);
        powers[2 * site][j] = Maths.exp(-exponents[site][j]);
        powers[2 * site + 1][j] = Maths.exp(exponents[site][j]);
      }
    }
    return new Parents(logCounts, exponents, powers, moderate(exponents));
  }

  @Override
  public double[] logSums(Targets targets, Parents parents) {
    double[] sums = new double[targets.powers().length];
    double[] terms = new double[parents.logCounts().length];
    double[] products = new double[terms.length];
    for (int i = 0; i < sums.length; i++) {
      System.arraycopy(parents.logCounts(), 0, terms, 0, terms.length);
      if (targets.moderate() && parents.moderate()) {
        byProducts(
            targets.block().states()[i], targets.powers()[i], parents.powers(), products, terms);
      } else {
        byLogarithms(targets, i, parents, terms);
      }
      sums[i] = Maths.logSum(terms, terms.length);
    }
    return sums;
  }

  private static void byProducts(
      int[] state, double[] own, double[][] powers, double[] products, double[] terms) {
    for (int first = 0; first < state.length; first += SITES_BETWEEN_RESCALES) {
      Arrays.fill(products, 1);
      for (int site = first;
          site < Math.min(state.length, first + SITES_BETWEEN_RESCALES);
          site++) {
        multiply(products, own[site], powers[2 * site + state[site]]);
      }
      for (int j = 0; j < terms.length; j++) {
        terms[j] -= products[j] > Double.MAX_VALUE ? products[j] : Maths.log(products[j]);
      }
    }
  }

  private static void multiply(double[] products, double own, double[] powers) {
    for (int j = 0; j < products.length; j++) {
      products[j] *= 1 + own * powers[j];
    }
  }

  private static void byLogarithms(Targets targets, int i, Parents parents, double[] terms) {
    int[] state = targets.block().states()[i];
    double floor = targets.block().values()[i] - NEGLIGIBLE;
    for (int j = 0; j < terms.length; j++) {
      double sum = 0;
      for (int site = 0; site < state.length && sum >= floor; site++) {
        double x =
            targets.exponents()[i][site]
                + IsingModel.spin(state[site]) * parents.exponents()[site][j];
        sum -= x < -45 ? 0 : Maths.softplus(x);
      }
      terms[j] += sum >= floor ? sum : Double.NEGATIVE_INFINITY;
    }
  }
}

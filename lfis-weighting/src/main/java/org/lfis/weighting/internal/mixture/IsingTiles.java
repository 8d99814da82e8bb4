package org.lfis.weighting.internal.mixture;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.block.Block;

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
  private final double beta;
  private final int[] sites;

  /** By site: its couplings to the sites that the sweep has drawn before it, and to all others. */
  private final Row[] earlier;

  private final Row[] later;

  private record Row(int[] columns, double[] weights) {
    static Row of(int[] columns, double[] weights, IntPredicate wanted) {
      int[] places =
          IntStream.range(0, columns.length).filter(k -> wanted.test(columns[k])).toArray();
      return new Row(
          Arrays.stream(places).map(k -> columns[k]).toArray(),
          Arrays.stream(places).mapToDouble(k -> weights[k]).toArray());
    }

    double field(int[] state) {
      double sum = 0;
      for (int k = 0; k < columns.length; k++) {
        sum += weights[k] * IsingModel.spin(state[columns[k]]);
      }
      return sum;
    }
  }

  IsingTiles(IsingModel model, double beta, int[] sites) {
    this.model = model;
    this.beta = beta;
    this.sites = sites;
    earlier = new Row[sites.length];
    later = new Row[sites.length];
    BitSet drawn = new BitSet();
    for (int site = 0; site < sites.length; site++) {
      int[] columns = model.neighbours(sites[site]);
      double[] weights = model.couplings(sites[site]);
      earlier[site] = Row.of(columns, weights, drawn::get);
      later[site] = Row.of(columns, weights, column -> !drawn.get(column));
      drawn.set(sites[site]);
    }
  }

  private static boolean moderate(double[][] exponents) {
    return Arrays.stream(exponents)
        .flatMapToDouble(Arrays::stream)
        .allMatch(x -> Math.abs(x) < LARGEST_EXPONENT);
  }

  @Override
  public Targets targets(int[][] states, double[] ownLogDensities) {
    double[][] exponents = new double[states.length][sites.length];
    double[][] powers = new double[states.length][sites.length];
    for (int i = 0; i < states.length; i++) {
      for (int site = 0; site < sites.length; site++) {
        double field = model.field(sites[site]) + earlier[site].field(states[i]);
        exponents[i][site] = 2 * beta * IsingModel.spin(states[i][sites[site]]) * field;
        powers[i][site] = Maths.exp(exponents[i][site]);
      }
    }
    int[][] swept =
        Arrays.stream(states)
            .map(state -> Arrays.stream(sites).map(site -> state[site]).toArray())
            .toArray(int[][]::new);
    return new Targets(new Block(swept, ownLogDensities), exponents, powers, moderate(exponents));
  }

  @Override
  public Parents parents(int[][] states, double[] logCounts) {
    double[][] exponents = new double[sites.length][states.length];
    double[][] powers = new double[2 * sites.length][states.length];
    for (int site = 0; site < sites.length; site++) {
      for (int j = 0; j < states.length; j++) {
        exponents[site][j] = 2 * beta * later[site].field(states[j]);
        powers[2 * site][j] = Maths.exp(-exponents[site][j]);
        powers[2 * site + 1][j] = Maths.exp(exponents[site][j]);
      }
    }
    return new Parents(logCounts, exponents, powers, moderate(exponents));
  }

  @Override
  public double[] logSums(Targets targets, Parents parents, BooleanSupplier stop) {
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

package org.lfis.weighting.internal.mixture;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.DensePairs;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.block.Block;

/**
 * Eq. 14 in O(Mq) a pair, for a dense pairwise model. At a site, value v weighs a(v) from the
 * target's earlier sites times b(v) from the parent's later ones, so 1 / K = Π Σ a(v) b(v) / a(t)
 * b(t), where t is the target's value. The inner loops run over parents, as in {@link IsingTiles}.
 */
final class PairwiseTiles implements MixtureTiles<MixtureTiles.Block, PairwiseTiles.Parents> {
  /** A block of parents takes up to 2 kB for each value of each variable. */
  private static final int MOST_VALUES = 1 << 14;

  /** b by site, value and parent; null where some b is too small to be held. */
  record Parents(Block block, double[] counts, double @Nullable [][][] weights) {}

  private final Model model;
  private final DensePairs pairs;
  private final double beta;
  private final int[] sites;
  private final int values;
  private final int sitesBetweenRescales;
  private final GeneralTiles whenCold;

  PairwiseTiles(Model model, double beta, int[] sites) {
    this.model = model;
    this.beta = beta;
    this.sites = sites;
    pairs = DensePairs.of(model);
    values = Models.largestDomain(model);
    sitesBetweenRescales =
        InverseDensities.BITS_BETWEEN_RESCALES
            / (Integer.SIZE - Integer.numberOfLeadingZeros(values));
    whenCold = new GeneralTiles(model, beta, sites);
  }

  static boolean fits(Model model) {
    return DensePairs.fits(model)
        && (long) model.variableCount() * Models.largestDomain(model) <= MOST_VALUES;
  }

  /** Each tile works out the targets' a again, which would take q times their memory. */
  @Override
  public Block targets(int[][] states, double[] ownLogDensities) {
    return new Block(states, ownLogDensities);
  }

  @Override
  public Parents parents(int[][] states, double[] logCounts) {
    double[][][] weights = new double[sites.length][values][states.length];
    boolean moderate = true;
    for (int j = 0; j < states.length && moderate; j++) {
      moderate = weighLater(states[j], j, weights);
    }
    return new Parents(
        new Block(states, logCounts),
        Arrays.stream(logCounts).map(Maths::exp).toArray(),
        moderate ? weights : null);
  }

  private boolean weighLater(int[] parent, int column, double[][][] weights) {
    double[][] local = new double[values][parent.length];
    BitSet swept = new BitSet();
    Arrays.stream(sites).forEach(swept::set);
    for (int variable = 0; variable < parent.length; variable++) {
      if (!swept.get(variable)) {
        pairs.add(variable, parent[variable], 1, local);
      }
    }
    double[] later = new double[values];
    for (int site = sites.length - 1; site >= 0; site--) {
      if (!weigh(local, sites[site], parent[sites[site]], later)) {
        return false;
      }
      for (int value = 0; value < values; value++) {
        weights[site][value][column] = later[value];
      }
      pairs.add(sites[site], parent[sites[site]], 1, local);
    }
    return true;
  }

  /** Writes a variable's weights relative to that of one value; false if any is too far from 1. */
  private boolean weigh(double[][] local, int variable, int reference, double[] weights) {
    for (int value = 0; value < model.domainSize(variable); value++) {
      double exponent = beta * (local[reference][variable] - local[value][variable]);
      if (!(Math.abs(exponent) < InverseDensities.LARGEST_EXPONENT)) {
        return false;
      }
      weights[value] = Maths.exp(exponent);
    }
    return true;
  }

  @Override
  public double[] logSums(Block targets, Parents parents, BooleanSupplier stop) {
    double[][][] later = parents.weights();
    double[] sums = new double[targets.states().length];
    for (int i = 0; i < sums.length && !stop.getAsBoolean(); i++) {
      InverseDensities inverses = new InverseDensities(parents.counts().length);
      if (later == null || !multiply(targets.states()[i], later, inverses)) {
        return whenCold.logSums(targets, parents.block(), stop);
      }
      sums[i] = inverses.logSum(parents.counts());
    }
    return sums;
  }

  private boolean multiply(int[] target, double[][][] later, InverseDensities inverses) {
    double[][] local = pairs.unary();
    double[] earlier = new double[values];
    double[] totals = new double[inverses.products.length];
    for (int site = 0; site < sites.length; site++) {
      int variable = sites[site];
      if (!weigh(local, variable, target[variable], earlier)) {
        return false;
      }
      for (int value = 0; value < model.domainSize(variable); value++) {
        addWeights(totals, earlier[value], later[site][value]);
      }
      takeOdds(inverses.products, totals, later[site][target[variable]]);
      if ((site + 1) % sitesBetweenRescales == 0) {
        inverses.rescale();
      }
      pairs.add(variable, target[variable], 1, local);
    }
    return true;
  }

  private static void addWeights(double[] totals, double earlier, double[] later) {
    for (int j = 0; j < totals.length; j++) {
      totals[j] += earlier * later[j];
    }
  }

  private static void takeOdds(double[] products, double[] totals, double[] chosen) {
    for (int j = 0; j < products.length; j++) {
      products[j] *= totals[j] / chosen[j];
      totals[j] = 0;
    }
  }
}

package org.lfis.weighting.internal.mixture;

import java.util.function.BooleanSupplier;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.sampler.internal.chain.EnergyScale;
import org.lfis.sampler.internal.chain.MarkovChain;

/** The sums of Eq. 14, a tile at a time: a pure function of two blocks of states. */
public interface MixtureTiles<T, P> {
  /** A term this far below that of a state's own parent cannot change the sum. */
  double NEGLIGIBLE = 58;

  /** From about this β times the energy scale on, tiles must fall back on logarithms. */
  double COLD = 30;

  /** The width of a tile that stays in the cache. */
  int MOST_PARENTS = 256;

  /** For a sweep through these variables, which are in ascending order. */
  static MixtureTiles<?, ?> of(Model model, double beta, int[] sites) {
    if (model instanceof IsingModel ising) {
      return new IsingTiles(ising, beta, sites);
    }
    return PairwiseTiles.fits(model)
        ? new PairwiseTiles(model, beta, sites)
        : new GeneralTiles(model, beta, sites);
  }

  /** A rough cost of one pair of states in a sweep through so many sites. */
  static double pairCost(Model model, double beta, int sites) {
    if (model instanceof IsingModel) {
      return 10 + (beta * EnergyScale.of(model) < COLD ? 0.15 : 2) * sites;
    }
    if (PairwiseTiles.fits(model)) {
      return 10
          + sites
              * (2
                  + 0.6 * Models.firstValues(model)[model.variableCount()] / model.variableCount());
    }
    return 15 + 2 * sites * MarkovChain.updateCost(model);
  }

  /** Prepares a block of swept states, each with ln K from its own parent. */
  T targets(int[][] states, double[] ownLogDensities);

  /** Prepares a block of distinct selected states, each with ln of how many chains selected it. */
  P parents(int[][] states, double[] logCounts);

  /** For each target, ln Σ count × K(target | parent); of no use once {@code stop} is true. */
  double[] logSums(T targets, P parents, BooleanSupplier stop);

  /** States with a number each. */
  record Block(int[][] states, double[] values) {}
}

package org.lfis.weighting;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.chain.Sweep;
import org.lfis.weighting.internal.mixture.MixtureTiles;

/**
 * Turns states from any source into importance samples: a Gibbs sweep moves each, and the mixture
 * of all the sweeps (Eq. 14) is the proposal. The weights' mean estimates Z (Eq. 16), without bias
 * where the model has no zeros; it is far too low unless the sweeps overlap.
 *
 * <p>Immutable, and may be shared between threads.
 */
public final class MixtureWeights {

  private final Model model;
  private final double beta;
  private final int[] sites;
  private final MixtureTiles<?, ?> tiles;

  private MixtureWeights(Model model, double beta) {
    this.model = model;
    this.beta = beta;
    sites = IntStream.range(0, model.variableCount()).toArray();
    tiles = MixtureTiles.of(model, beta, sites);
  }

  /**
   * Returns the weights for a model at an inverse temperature.
   *
   * @throws IllegalArgumentException unless β is finite and not negative
   */
  public static MixtureWeights of(Model model, double beta) {
    checkArgument(beta >= 0 && Double.isFinite(beta), "beta must be finite and not negative");
    return new MixtureWeights(model, beta);
  }

  /** Returns the state that one Gibbs sweep, in the variables' order, makes of a parent. */
  public int[] sweep(int[] parent, UniformRandomProvider random) {
    return new Sweep(model, beta, sites).draw(parent, random);
  }

  /**
   * Returns ln π̃ / μ̂ for each swept state, at a cost that grows as the square of their number.
   *
   * @param swept what {@link #sweep} made of each parent, in the same order
   * @throws IllegalArgumentException if the lists differ in length
   */
  public double[] logWeights(List<int[]> parents, List<int[]> swept) {
    checkArgument(parents.size() == swept.size(), "each parent needs one swept state");
    Sweep sweep = new Sweep(model, beta, sites);
    double[] own = new double[swept.size()];
    Arrays.setAll(
        own,
        i ->
            sweep.logDensity(
                model.newState(parents.get(i)), swept.get(i), Double.NEGATIVE_INFINITY));
    double[] sums =
        tiles.logSums(new MixtureTiles.Block(swept.toArray(int[][]::new), own), parents);
    Arrays.setAll(
        sums,
        i -> Maths.logWeight(beta, model.energy(swept.get(i))) - sums[i] + Maths.log(own.length));
    return sums;
  }
}

package org.lfis.weighting;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;
import org.lfis.weighting.internal.mixture.Weights;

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
  private final MixtureDensity density;

  private MixtureWeights(Model model, double beta) {
    this.model = model;
    this.beta = beta;
    density = MixtureDensity.of(model, beta, List.of());
  }

  /**
   * Returns the weights for a model at an inverse temperature.
   *
   * @throws IllegalArgumentException unless β is finite and not negative
   */
  public static MixtureWeights of(Model model, double beta) {

    return new MixtureWeights(model, beta);
  }

  /** Returns the state that one Gibbs sweep, in the variables' order, makes of a parent. */
  public int[] sweep(int[] parent, UniformRandomProvider random) {
    return density.sweep(0, parent, random);
  }

  /**
   * Returns ln π̃ / μ̂ for each swept state, at a cost that grows as the square of their number.
   *
   * @param swept what {@link #sweep} made of each parent, in the same order
   * @throws IllegalArgumentException if the lists differ in length
   */
  public double[] logWeights(List<int[]> parents, List<int[]> swept) {
    checkArgument(parents.size() == swept.size(), "each parent needs one swept state");
    double[] own = new double[swept.size()];
    Arrays.setAll(own, i -> density.ownLogDensity(i, parents.get(i), swept.get(i)));
    double[] sums = density.logSums(parents, swept, own);
    double[] weights = new double[own.length];
    for (int i = 0; i < own.length; i++) {
      weights[i] =
          Weights.logWeight(
              Maths.logWeight(beta, model.energy(swept.get(i))), own[i], sums[i], own.length);
    }
    return weights;
  }
}

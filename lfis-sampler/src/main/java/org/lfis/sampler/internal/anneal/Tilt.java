package org.lfis.sampler.internal.anneal;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.math.Maths;

/**
 * Independent spins from which to anneal, with ln q(s) = Σ pullᵢ sᵢ up to a constant. At a share t
 * of the last β, particles follow q^(1 - t) π^t.
 *
 * @param pulls multiples of {@link #PULL_UNIT}, so that their sums are exact
 * @param mirrored whether turning every spin keeps the energy, so that the half of the states that
 *     leans with the pulls can stand for both
 */
public record Tilt(double[] pulls, double lastBeta, boolean mirrored) {
  static final double PULL_UNIT = 0x1p-10;

  public static Tilt none(int spins) {
    return new Tilt(new double[spins], Double.POSITIVE_INFINITY, false);
  }

  /**
   * From how often each spin was up in some states, with a prior that keeps every value in play.
   */
  static Tilt fitted(double[] ups, double states, double prior, double beta, boolean mirrored) {
    double[] pulls =
        Arrays.stream(ups)
            .map(up -> Maths.log((up / states + prior) / (1 - up / states + prior)) / 2)
            .map(pull -> Math.rint(pull / PULL_UNIT) * PULL_UNIT)
            .toArray();
    return new Tilt(pulls, beta, mirrored);
  }

  double logMass() {
    double sum = 0;
    for (double pull : pulls) {
      sum += Maths.logAdd(pull, -pull);
    }
    return sum;
  }

  /** How much of the pulls is left at a β. */
  double share(double beta) {
    return 1 - beta / lastBeta;
  }

  /** ln q up to its constant. */
  double lean(int[] state) {
    double sum = 0;
    for (int spin = 0; spin < state.length; spin++) {
      sum += pulls[spin] * IsingModel.spin(state[spin]);
    }
    return sum;
  }

  /** ln of the number of states for which this one stands. */
  public double logCount(int[] state) {
    return mirrored ? Maths.log(1 + Math.signum(lean(state))) : 0;
  }

  /** One of the states for which this one stands. */
  public int[] unfold(int[] state, UniformRandomProvider random) {
    return mirrored && random.nextLong() < 0
        ? Arrays.stream(state).map(value -> 1 - value).toArray()
        : state;
  }
}

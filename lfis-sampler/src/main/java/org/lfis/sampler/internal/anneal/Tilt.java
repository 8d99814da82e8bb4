package org.lfis.sampler.internal.anneal;

import java.util.Arrays;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.math.Maths;

/**
 * Independent spins from which to anneal, with ln q(s) = Σ pullᵢ sᵢ up to a constant. At a share t
 * of the last β, particles follow q^(1 - t) π^t.
 *
 * @param pulls multiples of {@link #PULL_UNIT}, so that their sums are exact
 */
public record Tilt(double[] pulls, double lastBeta) {
  static final double PULL_UNIT = 0x1p-10;

  public static Tilt none(int spins) {
    return new Tilt(new double[spins], Double.POSITIVE_INFINITY);
  }

  /**
   * From how often each spin was up in some states, with a prior that keeps every value in play.
   */
  static Tilt fitted(double[] ups, double states, double prior, double beta) {
    double[] pulls =
        Arrays.stream(ups)
            .map(up -> Maths.log((up / states + prior) / (1 - up / states + prior)) / 2)
            .map(pull -> Math.rint(pull / PULL_UNIT) * PULL_UNIT)
            .toArray();
    return new Tilt(pulls, beta);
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
}

package org.lfis.sampler.internal.block;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/**
 * Independent variables from which to anneal. At a share t of the last β, particles follow q^(1 -
 * t) π^t.
 *
 * @param first where each variable's values begin
 * @param units ln q of each value in multiples of {@link #UNIT}, up to a constant, so that sums are
 *     exact; none is positive
 */
public record Fit(int[] first, short[] units, double lastBeta) {
  public static final double UNIT = 0x1p-9;

  /** The uniform start, from which the way is plain cooling. */
  public static Fit none(Model model) {
    int[] first = Models.firstValues(model);
    return new Fit(first, new short[first[first.length - 1]], Double.POSITIVE_INFINITY);
  }

  public boolean isUniform() {
    return lastBeta == Double.POSITIVE_INFINITY;
  }

  /** ln of the sum of exp({@link #lean}) over all states. */
  public double logMass() {
    double logMass = 0;
    for (int variable = 0; variable + 1 < first.length; variable++) {
      double sum = 0;
      for (int at = first[variable]; at < first[variable + 1]; at++) {
        sum += Maths.exp(UNIT * units[at]);
      }
      logMass += Maths.log(sum);
    }
    return logMass;
  }

  /** How much of ln q is left at a β. */
  public double share(double beta) {
    return 1 - beta / lastBeta;
  }

  public double lean(int variable, int value) {
    return UNIT * units[first[variable] + value];
  }

  /** ln q up to its constant. */
  public double lean(int[] state) {
    long sum = 0;
    for (int variable = 0; variable < state.length; variable++) {
      sum += units[first[variable] + state[variable]];
    }
    return UNIT * (double) sum;
  }

  /** By spin, the units by which up is likelier than down. */
  public int[] pulls() {
    return IntStream.range(0, first.length - 1)
        .map(spin -> units[2 * spin + 1] - units[2 * spin])
        .toArray();
  }

  /** A state by its q. */
  public int[] draw(UniformRandomProvider random) {
    int[] state = new int[first.length - 1];
    double[] weights = new double[0];
    for (int variable = 0; variable < state.length; variable++) {
      int size = first[variable + 1] - first[variable];
      if (isUniform()) {
        state[variable] = Draws.below(random, size);
        continue;
      }
      weights = weights.length < size ? new double[size] : weights;
      for (int value = 0; value < size; value++) {
        weights[value] = Maths.exp(lean(variable, value));
      }
      state[variable] = Draws.weighted(random, weights, size);
    }
    return state;
  }
}

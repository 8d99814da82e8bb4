package org.lfis.sampler.internal.anneal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/**
 * Weighted particles cooled from β = 0: annealed importance sampling or, with resampling,
 * sequential Monte Carlo. A particle that starts on a forbidden state has weight 0.
 */
public final class AnnealedPopulation {
  private final boolean resamples;
  private final UniformRandomProvider random;
  private final Swarm swarm;

  /** Normalised after every step. */
  private final double[] logWeights;

  private double logZ;
  private double beta;

  /** Starts from equally weighted particles, which together stand for a mass of exp(logMass). */
  public AnnealedPopulation(
      Swarm swarm, double logMass, boolean resamples, UniformRandomProvider random) {
    this.swarm = swarm;
    this.resamples = resamples;
    this.random = random;
    logWeights = new double[swarm.size()];
    Arrays.setAll(logWeights, i -> Maths.logWeight(0, swarm.energy(i)) - Maths.log(swarm.size()));
    logZ = logMass;
  }

  public double logZ() {
    return logZ;
  }

  /** Reweighs to a β no lower than the last, resamples if half the weight is lost, and moves. */
  public void coolTo(double next) {
    swarm.reweigh(beta, next, logWeights);
    beta = next;
    double squares = normalise();
    if (resamples && squares * swarm.size() > 2) {
      resample();
    }
    swarm.move(beta, logWeights);
  }

  /** Reweighs to the last β, and from the energies that the moves saw to the model's own. */
  public void finish(Model model, double last) {
    if (last > beta) {
      swarm.reweigh(beta, last, logWeights);
      beta = last;
    }
    for (int i = 0; i < logWeights.length; i++) {
      if (logWeights[i] > Double.NEGATIVE_INFINITY) {
        logWeights[i] -= beta * (model.energy(swarm.values(i)) - swarm.energy(i));
      }
    }
    normalise();
  }

  /** Moves the weights' sum into Ẑ, and returns the sum of their squares after that. */
  private double normalise() {
    double top = Double.NEGATIVE_INFINITY;
    for (double logWeight : logWeights) {
      top = logWeight > top ? logWeight : top;
    }
    if (top == Double.NEGATIVE_INFINITY) {
      logZ = top;
      return 0;
    }
    double sum = 0;
    double squares = 0;
    for (double logWeight : logWeights) {
      double weight = Maths.exp(logWeight - top);
      sum += weight;
      squares += weight * weight;
    }
    double total = top + Maths.log(sum);
    for (int i = 0; i < logWeights.length; i++) {
      logWeights[i] -= total;
    }
    logZ += total;
    return squares / (sum * sum);
  }

  /** Systematic, in place: the extra copies take the places of the particles that get none. */
  private void resample() {
    int[] copies = Draws.systematic(random, logWeights, swarm.size());
    for (int i = 0, free = 0; i < copies.length; i++) {
      for (; copies[i] > 1; copies[i]--) {
        while (copies[free] != 0) {
          free++;
        }
        swarm.copy(i, free);
        copies[free] = 1;
      }
    }
    Arrays.fill(logWeights, -Maths.log(swarm.size()));
  }

  /** Equally weighted states; none when every particle is forbidden. */
  public List<int[]> draw(int count) {
    List<int[]> states = new ArrayList<>();
    if (logZ > Double.NEGATIVE_INFINITY) {
      int[] copies = Draws.systematic(random, logWeights, count);
      for (int i = 0; i < copies.length; i++) {
        states.addAll(Collections.nCopies(copies[i], swarm.values(i)));
      }
    }
    return states;
  }

  /** The standard deviation of the allowed particles' energies: how fast weights spread with β. */
  public double energySpread() {
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (int i = 0; i < swarm.size(); i++) {
      if (swarm.energy(i) < Double.POSITIVE_INFINITY) {
        double deviation = swarm.energy(i) - mean;
        mean += deviation / ++count;
        squares += deviation * (swarm.energy(i) - mean);
      }
    }
    return count < 2 ? 0 : Math.sqrt(squares / (count - 1));
  }
}

package org.lfis.sampler.internal.anneal;

import com.google.common.primitives.Doubles;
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
  /** Sweeps get at least this many times the work of crossings. */
  private static final int SWEEPING_PER_CROSSING = 2;

  private final boolean resamples;
  private final UniformRandomProvider random;
  private final Swarm swarm;

  /** Normalised after every step. */
  private final double[] logWeights;

  private double logZ;
  private double beta;
  private int sweepsBeforeCrossing;
  private long sweepingNanos;

  /** Starts from a swarm at β = 0. */
  public AnnealedPopulation(Swarm swarm, boolean resamples, UniformRandomProvider random) {
    this(swarm, 0, swarm.logMass(), resamples, random);
    Arrays.setAll(logWeights, i -> Maths.logWeight(0, swarm.energy(i)) - Maths.log(swarm.size()));
  }

  private AnnealedPopulation(
      Swarm swarm, double beta, double logZ, boolean resamples, UniformRandomProvider random) {
    this.swarm = swarm;
    this.beta = beta;
    this.logZ = logZ;
    this.resamples = resamples;
    this.random = random;
    logWeights = new double[swarm.size()];
  }

  /**
   * Starts anew from these particles, each standing for nothing but its own mass at this β. Z is
   * the sum over all states of what such a start gives, so Ẑ is then at most Z on average.
   */
  public AnnealedPopulation fromOwnMass() {
    AnnealedPopulation own = new AnnealedPopulation(swarm, beta, 0, resamples, random);
    Arrays.setAll(
        own.logWeights, i -> Maths.logWeight(beta, swarm.energy(i)) - Maths.log(swarm.size()));
    return own;
  }

  public double logZ() {
    return logZ;
  }

  /** ln Ẑ less what rounding the terms has added, which differs little between particles. */
  public double unroundedLogZ(Model model) {
    int heaviest = Doubles.indexOf(logWeights, Doubles.max(logWeights));
    return logZ == Double.NEGATIVE_INFINITY
        ? logZ
        : logZ - beta * (model.energy(swarm.values(heaviest)) - swarm.energy(heaviest));
  }

  /** The wall time of the sweeps alone, for sizing later populations. */
  public long sweepingNanos() {
    return sweepingNanos;
  }

  /** Reweighs to another β, resamples if half the weight is lost, and moves. */
  public void moveTo(double next) {
    swarm.reweigh(beta, next, logWeights);
    beta = next;
    double squares = normalise();
    if (resamples && squares * swarm.size() > 2) {
      resample();
      if (sweepsBeforeCrossing <= 0) {
        sweepsBeforeCrossing = SWEEPING_PER_CROSSING * swarm.cross();
      }
    }
    long start = System.nanoTime();
    swarm.move(beta, logWeights);
    sweepingNanos += System.nanoTime() - start;
    sweepsBeforeCrossing--;
  }

  /** What the particles say of a nearby β, by the model's own energies. They stay as they are. */
  public Reading read(Model model, double nearby) {
    EnergySums sums = new EnergySums();
    for (int i = 0; i < logWeights.length; i++) {
      if (logWeights[i] > Double.NEGATIVE_INFINITY) {
        double energy = model.energy(swarm.values(i));
        sums.add(
            logWeights[i] + beta * (swarm.energy(i) - energy) + (beta - nearby) * energy, energy);
      }
    }
    return sums.reading(logZ + sums.logTotal());
  }

  /** Reweighs to the last β, and from the energies that the moves saw to the model's own. */
  public Reading finish(Model model, double last) {
    if (last != beta) {
      swarm.reweigh(beta, last, logWeights);
      beta = last;
    }
    EnergySums sums = new EnergySums();
    for (int i = 0; i < logWeights.length; i++) {
      if (logWeights[i] > Double.NEGATIVE_INFINITY) {
        double energy = model.energy(swarm.values(i));
        logWeights[i] -= beta * (energy - swarm.energy(i));
        sums.add(logWeights[i], energy);
      }
    }
    normalise();
    return sums.reading(logZ);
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
}

package org.lfis.weighting.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.Draws;
import org.lfis.model.internal.Maths;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.block.BlockSweep;
import org.lfis.sampler.internal.block.Particle;

/**
 * Weighted particles cooled from β = 0: annealed importance sampling or, with resampling,
 * sequential Monte Carlo. A particle that starts on a forbidden state has weight 0.
 */
public final class AnnealedPopulation {
  private final boolean resamples;
  private final UniformRandomProvider random;
  private final BlockSweep blocks;
  private final BlockSweep singles;
  private final int period;
  private int steps;
  private final Particle[] particles;

  /** Normalised after every step. */
  private final double[] logWeights;

  private double logZ;
  private double beta;

  /**
   * Starts from equally weighted states, which together stand for a mass of exp(logMass).
   *
   * @param period one step in so many uses the cover, and the others single sites
   */
  public AnnealedPopulation(
      Model model,
      BlockCover cover,
      int period,
      List<int[]> starts,
      double logMass,
      boolean resamples,
      UniformRandomProvider random) {
    this.resamples = resamples;
    this.random = random;
    blocks = new BlockSweep(cover);
    singles = new BlockSweep(BlockCover.none(model));
    this.period = period;
    particles = starts.stream().map(start -> new Particle(model, start)).toArray(Particle[]::new);
    logWeights = new double[particles.length];
    Arrays.setAll(
        logWeights, i -> Maths.logWeight(0, particles[i].energy()) - Maths.log(particles.length));
    logZ = logMass;
  }

  public double logZ() {
    return logZ;
  }

  /** Reweighs to a β no lower than the last, resamples if half the weight is lost, and moves. */
  public void coolTo(double next) {
    BlockSweep moves = steps++ % period == 0 ? blocks : singles;
    reweigh(moves, next);
    double squares = 0;
    for (double logWeight : logWeights) {
      squares += Maths.exp(2 * logWeight);
    }
    if (resamples && squares * particles.length > 2) {
      resample();
    }
    for (int i = 0; i < particles.length; i++) {
      if (logWeights[i] > Double.NEGATIVE_INFINITY) {
        moves.moveOthers(particles[i], beta, random);
      }
    }
  }

  /** Only reweighs, with the cover's largest block summed out. */
  public void jumpTo(double next) {
    reweigh(blocks, next);
  }

  private void reweigh(BlockSweep moves, double next) {
    for (int i = 0; i < particles.length; i++) {
      if (logWeights[i] > Double.NEGATIVE_INFINITY) {
        logWeights[i] += moves.cool(particles[i], beta, next, random);
      }
    }
    beta = next;
    double total = Maths.logSum(logWeights, logWeights.length);
    logZ += total;
    for (int i = 0; i < particles.length && total > Double.NEGATIVE_INFINITY; i++) {
      logWeights[i] -= total;
    }
  }

  /** Systematic, in place: the extra copies take the places of the particles that get none. */
  private void resample() {
    int[] copies = Draws.systematic(random, logWeights, particles.length);
    for (int i = 0, free = 0; i < copies.length; i++) {
      for (; copies[i] > 1; copies[i]--) {
        while (copies[free] != 0) {
          free++;
        }
        particles[free].become(particles[i]);
        copies[free] = 1;
      }
    }
    Arrays.fill(logWeights, -Maths.log(particles.length));
  }

  /** Equally weighted states; none when every particle is forbidden. */
  public List<int[]> draw(int count) {
    List<int[]> states = new ArrayList<>();
    if (logZ > Double.NEGATIVE_INFINITY) {
      int[] copies = Draws.systematic(random, logWeights, count);
      for (int i = 0; i < copies.length; i++) {
        states.addAll(Collections.nCopies(copies[i], particles[i].values()));
      }
    }
    return states;
  }

  /** The standard deviation of the allowed particles' energies: how fast weights spread with β. */
  public double energySpread() {
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (Particle particle : particles) {
      if (particle.energy() < Double.POSITIVE_INFINITY) {
        double deviation = particle.energy() - mean;
        mean += deviation / ++count;
        squares += deviation * (particle.energy() - mean);
      }
    }
    return count < 2 ? 0 : Math.sqrt(squares / (count - 1));
  }
}

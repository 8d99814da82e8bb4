package org.lfis.weighting.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.Draws;
import org.lfis.model.internal.Maths;
import org.lfis.model.internal.Models;
import org.lfis.sampler.internal.TemperedSweep;

/**
 * Weighted particles cooled from the uniform distribution: annealed importance sampling or, with
 * resampling, sequential Monte Carlo. A particle that starts on a forbidden state has weight 0.
 */
public final class AnnealedPopulation {
  private final boolean resamples;
  private final UniformRandomProvider random;
  private final TemperedSweep[] particles;

  /** Normalised after every step. */
  private final double[] logWeights;

  private double logZ;
  private double beta;

  public AnnealedPopulation(
      Model model, int size, boolean resamples, UniformRandomProvider random) {
    this.resamples = resamples;
    this.random = random;
    particles = new TemperedSweep[size];
    Arrays.setAll(particles, i -> new TemperedSweep(model, Draws.uniformState(random, model)));
    logWeights = new double[size];
    Arrays.fill(logWeights, -Maths.log(size));
    for (int domain : Models.domainSizes(model)) {
      logZ += Maths.log(domain);
    }
  }

  public double logZ() {
    return logZ;
  }

  /** Reweighs to a β no lower than the last, resamples if half the weight is lost, and sweeps. */
  public void coolTo(double next) {
    for (int i = 0; i < particles.length; i++) {
      logWeights[i] += Maths.logWeight(next - beta, particles[i].energy());
    }
    beta = next;
    double total = Maths.logSum(logWeights, logWeights.length);
    logZ += total;
    if (total == Double.NEGATIVE_INFINITY) {
      return;
    }
    double squares = 0;
    for (int i = 0; i < particles.length; i++) {
      logWeights[i] -= total;
      squares += Maths.exp(2 * logWeights[i]);
    }
    if (resamples && squares * particles.length > 2) {
      resample();
    }
    for (int i = 0; i < particles.length; i++) {
      if (logWeights[i] > Double.NEGATIVE_INFINITY) {
        particles[i].sweep(beta, random);
      }
    }
  }

  /** Systematic, in place: the extra copies take the places of the particles that get none. */
  private void resample() {
    int[] copies = new int[particles.length];
    for (int index : systematic(particles.length)) {
      copies[index]++;
    }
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

  private int[] systematic(int count) {
    int last =
        IntStream.range(0, particles.length)
            .filter(i -> logWeights[i] > Double.NEGATIVE_INFINITY)
            .max()
            .orElseThrow();
    int[] chosen = new int[count];
    double offset = Draws.uniform(random);
    double reached = Maths.exp(logWeights[0]);
    for (int k = 0, index = 0; k < count; k++) {
      while (index < last && reached < (k + offset) / count) {
        reached += Maths.exp(logWeights[++index]);
      }
      chosen[k] = index;
    }
    return chosen;
  }

  /** Equally weighted states; none when every particle is forbidden. */
  public int[][] draw(int count) {
    return logZ == Double.NEGATIVE_INFINITY
        ? new int[0][]
        : Arrays.stream(systematic(count))
            .mapToObj(i -> particles[i].values())
            .toArray(int[][]::new);
  }

  /** The standard deviation of the allowed particles' energies: how fast weights spread with β. */
  public double energySpread() {
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (TemperedSweep particle : particles) {
      if (particle.energy() < Double.POSITIVE_INFINITY) {
        double deviation = particle.energy() - mean;
        mean += deviation / ++count;
        squares += deviation * (particle.energy() - mean);
      }
    }
    return count < 2 ? 0 : Math.sqrt(squares / (count - 1));
  }
}

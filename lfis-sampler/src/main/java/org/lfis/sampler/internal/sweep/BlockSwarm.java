package org.lfis.sampler.internal.sweep;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.block.BlockSweep;
import org.lfis.sampler.internal.block.Fit;
import org.lfis.sampler.internal.block.Particle;

/**
 * Particles of any model. One step in every {@code period} is by blocks, the rest by single sites.
 */
final class BlockSwarm implements Replicas {
  private final Model model;
  private final Fit fit;
  private final double logMass;
  private final Particle[] particles;
  private final BlockSweep blocks;
  private final BlockSweep singles;
  private final int period;
  private final UniformRandomProvider random;
  private int steps;

  BlockSwarm(BlockMoves moves, List<int[]> starts, double logMass, UniformRandomProvider random) {
    model = moves.model();
    fit = moves.fit();
    this.logMass = logMass;
    particles =
        starts.stream()
            .map(start -> new Particle(model, start).leaningOn(fit))
            .toArray(Particle[]::new);
    blocks = new BlockSweep(moves.cover());
    singles = moves.cover().summed().size() == 0 ? blocks : new BlockSweep(BlockCover.none(model));
    period = moves.period();
    this.random = random;
  }

  @Override
  public int size() {
    return particles.length;
  }

  @Override
  public double logMass() {
    return logMass;
  }

  @Override
  public void set(int particle, int[] values) {
    particles[particle] = new Particle(model, values).leaningOn(fit);
  }

  @Override
  public double energy(int particle) {
    return particles[particle].energy();
  }

  @Override
  public double slope(int particle) {
    return particles[particle].slope();
  }

  @Override
  public int[] values(int particle) {
    return particles[particle].values();
  }

  @Override
  public void copy(Swarm source, int from, int to) {
    particles[to].become(((BlockSwarm) source).particles[from]);
  }

  private BlockSweep moves() {
    return steps % period == 0 ? blocks : singles;
  }

  @Override
  public void reweigh(double from, double to, double[] logWeights) {
    for (int i = 0; i < particles.length; i++) {
      if (logWeights[i] > Double.NEGATIVE_INFINITY) {
        logWeights[i] += moves().cool(particles[i], from, to, random);
      }
    }
  }

  @Override
  public void move(double beta, double[] logWeights) {
    for (int i = 0; i < particles.length; i++) {
      if (logWeights[i] > Double.NEGATIVE_INFINITY) {
        moves().moveOthers(particles[i], beta, random);
      }
    }
    steps++;
  }

  @Override
  public void move(double[] betas) {
    for (int i = 0; i < particles.length; i++) {
      moves().moveAll(particles[i], betas[i], random);
    }
    steps++;
  }
}

package org.lfis.sampler.internal.sweep;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Loop;

/** Where a model's particles start, and how they move. Immutable, and shared between threads. */
public interface Moves<S extends Swarm> {
  double USUAL_STEPS = 64;

  /** Crossed particles gain most from their number, and dense models from slow cooling. */
  double CROSSED_STEPS = 16;

  double DENSE_STEPS = 512;

  /** A swarm's sweep should cost this much, beside which its set-up is small. */
  double LEAST_SWARM_COST = 15_000;

  /** Particles at β = 0. */
  S start(int size, UniformRandomProvider random, BooleanSupplier stop);

  /** A rough cost of one particle's sweep, which is the same on every machine. */
  double sweepCost();

  /** A rough size of one particle. */
  double particleBytes();

  /** Swarms cost least at multiples of this size. */
  default int group() {
    return 1;
  }

  /** The fewest particles that are worth a swarm, and so a thread, of their own. */
  default int leastSwarm() {
    return group() * (int) Math.ceil(LEAST_SWARM_COST / (group() * sweepCost()));
  }

  /** About how many steps a population should make for each of its particles. */
  default double stepsAParticle() {
    return USUAL_STEPS;
  }

  /**
   * Lets equally weighted particles exchange parts, where the kernel can.
   *
   * @return about how many sweeps that cost
   */
  default int cross(List<? extends Swarm> swarms, UniformRandomProvider random, Loop loop) {
    return 0;
  }
}

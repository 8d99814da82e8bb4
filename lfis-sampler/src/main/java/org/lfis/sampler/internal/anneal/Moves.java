package org.lfis.sampler.internal.anneal;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;

/** Where a model's particles start, and how they move. Immutable, and shared between threads. */
public interface Moves<S extends Swarm> {
  double USUAL_STEPS = 64;

  /** Crossed particles gain most from their number, and dense models from slow cooling. */
  double CROSSED_STEPS = 16;

  double DENSE_STEPS = 512;

  /** Particles at β = 0. */
  S start(int size, UniformRandomProvider random, BooleanSupplier stop);

  /** A rough cost of one particle's sweep, which is the same on every machine. */
  double sweepNanos();

  /** Swarms cost least at multiples of this size. */
  default int group() {
    return 1;
  }

  /** About how many steps a population should make for each of its particles. */
  default double stepsAParticle() {
    return USUAL_STEPS;
  }

  /** The same moves on the way from a tilt to the target, where they can follow one. */
  default Optional<Moves<S>> from(Tilt tilt) {
    return Optional.empty();
  }

  /** ln of the number of states, allowed or not. */
  static double logStates(Model model) {
    double sum = 0;
    for (int domain : Models.domainSizes(model)) {
      sum += Maths.log(domain);
    }
    return sum;
  }
}

package org.lfis.parallel.internal.guided;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.chain.LowestStates;

/** A proven lower bound on ln Z: the mass of the best states that a few short chains visit. */
final class VisitedMass {
  private static final int CHAINS = 8;
  private static final int KEPT = 512;
  private static final double NANOS = 5e7;
  private static final double MOST_FLIPS_A_VARIABLE = 50;

  private VisitedMass() {}

  static double logBound(Job job) {
    Model model = job.model();
    LargeFlips walker =
        LargeFlips.of(
            model,
            job.beta(),
            LargeFlips.defaultMinMove(model),
            LargeFlips.defaultMaxMove(model),
            false);
    long flips =
        (long)
            Math.min(
                NANOS / CHAINS / walker.nanosPerFlip(),
                MOST_FLIPS_A_VARIABLE * model.variableCount());
    LowestStates lowest = new LowestStates(model, KEPT);
    UniformRandomProvider random = job.workers().stream("visited mass");
    // Shorter chains do not get down to a mode.
    for (int chain = 0; chain < CHAINS && flips > 10L * model.variableCount(); chain++) {
      lowest.addAll(
          walker
              .run(
                  model.start(random), flips, KEPT, Double.NEGATIVE_INFINITY, random, job::mustStop)
              .lowest());
    }
    double[] terms =
        lowest.states().stream()
            .mapToDouble(state -> Maths.logWeight(job.beta(), model.energy(state)))
            .toArray();
    return Maths.logSum(terms, terms.length);
  }
}

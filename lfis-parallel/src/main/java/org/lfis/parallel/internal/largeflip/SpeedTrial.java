package org.lfis.parallel.internal.largeflip;

import java.util.concurrent.atomic.LongAdder;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.kinds.Models;
import org.lfis.parallel.internal.run.Job;

/** Times chains on every thread, since a busy machine or a caller's own model belies any price. */
final class SpeedTrial {
  private static final double SHARE_OF_TIME = 0.1;
  private static final double MOST_SECONDS = 1;
  private static final int SLICES = 5;
  private static final long MOST_FLIPS = 1 << 20;

  /** A slower slice may be the compiler's warm-up, so another follows it. */
  private static final double EXPECTED_SLOWDOWN = 1.5;

  /** The price of a built-in model is never so far off for long. */
  private static final double MOST_SLOWDOWN = 16;

  private static final double LEAST_SLOWDOWN = 0.5;

  private SpeedTrial() {}

  /** The time that work takes a thread, over its price. */
  static double slowdown(LfisChains kind) {
    Job job = kind.job();
    Job trial = job.with(job.settings(), job.deadline().share(SHARE_OF_TIME).within(MOST_SECONDS));
    int[] start = kind.start(0, job.workers().stream("timing"), trial::mustStop);
    double seconds = trial.deadline().remaining() / SLICES;
    double slowdown;
    do {
      slowdown = slice(kind, start, job.with(job.settings(), trial.deadline().within(seconds)));
    } while (slowdown > EXPECTED_SLOWDOWN
        && trial.deadline().remaining() > seconds / 2
        && !trial.mustStop());
    return Models.isBuiltIn(job.model())
        ? Math.max(LEAST_SLOWDOWN, Math.min(MOST_SLOWDOWN, slowdown))
        : slowdown;
  }

  private static double slice(LfisChains kind, int[] start, Job slice) {
    int threads = slice.workers().threads();
    LongAdder flips = new LongAdder();
    long began = System.nanoTime();
    slice
        .workers()
        .forEach(
            threads,
            thread -> {
              UniformRandomProvider random = slice.workers().stream("timing " + thread);
              do {
                // Setting a chain up costs about a flip for every other variable.
                flips.add(1 + start.length / 2);
                flips.add(
                    kind.walker()
                        .run(
                            start, MOST_FLIPS, 0, Double.NEGATIVE_INFINITY, random, slice::mustStop)
                        .flips());
              } while (!slice.mustStop());
            });
    return (1.0 + (double) (System.nanoTime() - began))
        * threads
        / (flips.doubleValue() * kind.walker().nanosPerFlip());
  }
}

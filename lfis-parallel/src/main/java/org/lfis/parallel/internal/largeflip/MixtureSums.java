package org.lfis.parallel.internal.largeflip;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.weighting.internal.mixture.SweptChain;

/** Eq. 14 within a job's time. */
final class MixtureSums {
  private static final double SHARE_OF_TIME = 0.9;

  /** How long a cancelled run may spend on weighing the chains that it has. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  /** A first answer is worth a little lateness, which its code needs to load. */
  private static final double FIRST_OVERRUN_SECONDS = 0.15;

  private MixtureSums() {}

  /**
   * Eq. 14 for all the chains or, when it is stopped, for the first 2ᵏ or those already weighed.
   *
   * @param known the sums of an earlier wave; empty before the first
   */
  static double[] mostThatFit(LfisChains kind, List<SweptChain> chains, double[] known) {
    Workers workers = kind.job().workers();
    Deadline deadline = kind.job().deadline().share(SHARE_OF_TIME);

    double[] best = known.length > 0 ? known : new double[] {chains.get(0).ownLogDensity()};
    // Nothing tells yet whether a timed run's first sums fit, so they grow step by step.
    best =
        deadline.limited() && known.length == 0
            ? doubled(kind, chains, best, stopAt(deadline.extended(FIRST_OVERRUN_SECONDS), workers))
            : MixtureReduction.logSums(
                    kind.ending().density(), workers, chains, stopAt(deadline, workers))
                .orElse(best);
    return workers.cancelled() ? doubled(kind, chains, best, Deadline.after(GRACE)::passed) : best;
  }

  private static BooleanSupplier stopAt(Deadline deadline, Workers workers) {
    return () -> deadline.passed() || workers.cancelled();
  }

  private static double[] doubled(
      LfisChains kind, List<SweptChain> chains, double[] known, BooleanSupplier stop) {
    double[] best = known;
    while (best.length < chains.size()) {
      int next = Math.min(chains.size(), 2 * Integer.highestOneBit(best.length));
      Optional<double[]> sums =
          MixtureReduction.logSums(
              kind.ending().density(), kind.job().workers(), chains.subList(0, next), stop);
      if (sums.isEmpty()) {
        break;
      }
      best = sums.get();
    }
    return best;
  }
}

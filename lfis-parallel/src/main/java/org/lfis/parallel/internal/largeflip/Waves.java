package org.lfis.parallel.internal.largeflip;

import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Job;
import org.lfis.weighting.internal.verdict.Overlap;

/**
 * How far each wave of a run goes. A wave adds chains and weighs all of them anew, which gives an
 * early answer, and the speeds by which the next is sized. An answer depends on its number of
 * chains alone, and not on the waves before it.
 */
final class Waves {
  private static final double MOST_GROWTH = 8;
  private static final double LEAST_GROWTH = 1.1;

  /** A wave that is not the last stays this far below it, so that its Eq. 14 costs little. */
  private static final double MARGIN_TO_LAST = 4;

  private static final double FIRST_SHARE_FOR_CHAINS = 0.75;
  private static final double PLANNED_SHARE = 0.8;
  private static final double LATEST_SHARE = 0.86;

  private final Job job;
  private final int most;

  /** What the steps after the weights cost for each chain, over what the chain did. */
  private final double afterwards;

  private double chainSeconds;
  private double pairSeconds;

  Waves(LfisChains kind, LfisPlan plan) {
    job = kind.job();
    most = plan.chains();
    afterwards =
        2
            * kind.ending().cover().summed().nanos()
            / (kind.overheadNanos() + plan.flips() * kind.walker().nanosPerFlip());
  }

  /** The chains of the first wave: all, unless the time is limited or someone is watching. */
  int first() {
    int few = Math.max(Overlap.LEAST_CHAINS, 2 * job.workers().threads());
    return (job.deadline().limited() || job.workers().watched()) && most > 2 * few ? few : most;
  }

  /** When the chains of a wave must stop, so that they can still be weighed. */
  Deadline chainsUntil(int goal) {
    Deadline end = job.deadline();
    return chainSeconds == 0
        ? end.share(FIRST_SHARE_FOR_CHAINS)
        : end.within(
            Math.max(
                0,
                LATEST_SHARE * end.remaining()
                    - (pairSeconds * goal + afterwards * chainSeconds) * goal));
  }

  /**
   * The chains after the next wave; no more than {@code done} when there should be none.
   *
   * @param eachChain the last wave's wall time for a chain, in seconds
   * @param weighing the wall time of its Eq. 14
   */
  int next(int done, double eachChain, double weighing) {
    chainSeconds = eachChain;
    pairSeconds = weighing / done / done;
    double last = most;
    if (job.deadline().limited()) {
      // The positive root of: pair n² + chain (n - done) + chain × afterwards × n = time.
      double linear = chainSeconds * (1 + afterwards);
      double constant = PLANNED_SHARE * job.deadline().remaining() + chainSeconds * done;
      last =
          Math.min(
              most,
              2 * constant / (linear + Math.sqrt(linear * linear + 4 * pairSeconds * constant)));
    }
    if (last < most && last < LEAST_GROWTH * done) {
      return done;
    }
    return (int)
        (last <= MOST_GROWTH * done ? last : Math.min(MOST_GROWTH * done, last / MARGIN_TO_LAST));
  }
}

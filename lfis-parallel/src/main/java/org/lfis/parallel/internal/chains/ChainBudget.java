package org.lfis.parallel.internal.chains;

import java.util.OptionalLong;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Job;

/**
 * How many plain chains to run, and how long.
 *
 * @param chains the most to run; a time limit may end the run sooner
 */
record ChainBudget(int chains, long flips) {
  private static final long FLIPS_PER_VARIABLE = 200;
  private static final long LEAST_DEFAULT_FLIPS = 50_000;

  /** Roughly the most processor time that a run with no flags takes. */
  private static final double DEFAULT_NANOS = 1e10;

  /** The cost of a flip is only an estimate, so chains are sized to end well within the limit. */
  private static final double PLANNED_SHARE = 0.6;

  /**
   * Fills in what the settings leave open.
   *
   * @param usualChains the number of chains when nothing else decides it
   * @param mostChains the most that fill a time limit
   */
  static ChainBudget of(Job job, double nanosPerFlip, int usualChains, int mostChains) {
    Settings settings = job.settings();
    boolean timed = job.deadline().limited();
    int planned = settings.chains().orElse(usualChains);
    OptionalLong given = settings.flips();
    long flips;
    if (given.isPresent()) {
      flips = given.getAsLong();
    } else if (timed) {
      flips = job.workers().remember("flips", () -> flipsInTime(job, nanosPerFlip, planned));
    } else {
      long wanted = Math.max(LEAST_DEFAULT_FLIPS, FLIPS_PER_VARIABLE * job.model().variableCount());
      flips = Math.min(wanted, 1 + (long) (DEFAULT_NANOS / usualChains / nanosPerFlip));
    }
    return new ChainBudget(settings.chains().orElse(timed ? mostChains : usualChains), flips);
  }

  private static long flipsInTime(Job job, double nanosPerFlip, int chains) {
    int inTurn = (chains - 1) / job.workers().threads() + 1;
    return 1 + (long) (PLANNED_SHARE * job.deadline().remaining() * 1e9 / inTurn / nanosPerFlip);
  }
}

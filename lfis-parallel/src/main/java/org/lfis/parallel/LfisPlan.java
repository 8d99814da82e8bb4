package org.lfis.parallel;

import org.lfis.model.IsingModel;
import org.lfis.model.internal.Models;
import org.lfis.sampler.internal.EnergyScale;
import org.lfis.sampler.internal.FlipKernels;

/** The paper's N and T: as asked for, or fitted to the budget. */
record LfisPlan(int chains, long flips) {
  /** Fewer chains say nothing about the error. */
  static final int LEAST_CHAINS = 32;

  private static final int USUAL_CHAINS = 1000;
  private static final int MOST_TIMED_CHAINS = 20_000;
  private static final double DEFAULT_NANOS = 4e9;
  private static final double SHARE_FOR_CHAINS = 0.6;
  private static final double SHARE_FOR_MIXTURE = 0.2;
  private static final double FLIPS_A_VARIABLE = 25;

  static LfisPlan of(LfisChains kind) {
    Job job = kind.job();
    Settings asked = job.settings();
    int chains =
        asked
            .chains()
            .orElseGet(
                () -> (int) job.workers().remember("lfis chains", () -> affordableChains(kind)));
    long flips =
        asked
            .flips()
            .orElseGet(
                () -> job.workers().remember("lfis flips", () -> affordableFlips(kind, chains)));
    return new LfisPlan(chains, flips);
  }

  /** Settings for about a tenth of a default run. */
  static Settings pilot(Job job, Settings settings) {
    int chains =
        Models.hasTables(job.model()) && job.model().variableCount() <= 1000
            ? 4 * LEAST_CHAINS
            : LEAST_CHAINS;
    double flips = 0.08 * DEFAULT_NANOS / chains / FlipKernels.nanosPerFlip(job.model());
    // Such short chains end before the JIT compiler has made the vector kernels fast.
    return settings
        .withVector(false)
        .withChains(chains)
        .withFlips(1 + (long) Math.min(flips, 10.0 * job.model().variableCount()));
  }

  /** The work that fits, less what a short timed run loses before its code is compiled. */
  private static double nanos(Job job) {
    double seconds = job.deadline().remaining();
    return job.deadline().limited()
        ? 1e9 * seconds * job.workers().threads() / (1.3 + 4 / (0.1 + seconds))
        : DEFAULT_NANOS;
  }

  /** Leaves time for Eq. 14, and for chains long enough to find modes. */
  private static long affordableChains(LfisChains kind) {
    Job job = kind.job();
    boolean timed = job.deadline().limited();
    if (job.settings().flips().isPresent() && !timed) {
      return USUAL_CHAINS;
    }
    int sites = kind.sites().length;
    double flipNanos = kind.walker().nanosPerFlip();
    double pairNanos =
        job.model() instanceof IsingModel
            ? 15 + (job.beta() * EnergyScale.of(job.model()) < 30 ? 0.25 : 2) * sites
            : 15 + sites * (40 + 2 * flipNanos / (1 + job.model().neighbours(0).length));
    // A guided chain starts near a mode, and needs few flips.
    double usualFlips =
        (kind.guide().isPresent() ? 2 : FLIPS_A_VARIABLE) * job.model().variableCount();
    double chainNanos =
        kind.overheadNanos() + flipNanos * job.settings().flips().orElse((long) usualFlips);
    double byChains = Math.max(2 * LEAST_CHAINS, SHARE_FOR_CHAINS * nanos(job) / chainNanos);
    double byMixture = Math.sqrt(SHARE_FOR_MIXTURE * nanos(job) / pairNanos);
    double byHeap = 0.25 * Runtime.getRuntime().maxMemory() / LfisRun.bytesPerChain(job);
    double most = timed ? Math.min(MOST_TIMED_CHAINS, byHeap) : USUAL_CHAINS;
    return (long) Math.max(2, Math.min(Math.min(byMixture, byChains), most));
  }

  private static long affordableFlips(LfisChains kind, int chains) {
    Job job = kind.job();
    double share = SHARE_FOR_CHAINS * nanos(job) / chains;
    double affordable =
        Math.max(share / 4, share - kind.overheadNanos()) / kind.walker().nanosPerFlip();
    double enough = Math.max(1000, 100.0 * job.model().variableCount());
    return 1 + (long) (job.deadline().limited() ? affordable : Math.min(affordable, enough));
  }
}

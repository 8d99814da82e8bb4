package org.lfis.parallel.internal.largeflip;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Job;
import org.lfis.weighting.internal.mixture.MixtureTiles;
import org.lfis.weighting.internal.verdict.Overlap;

/**
 * The paper's N and T: as asked for, or fitted to the budget.
 *
 * @param chains the most to run; a time limit may end the run sooner
 */
record LfisPlan(int chains, long flips) {
  private static final int USUAL_CHAINS = 1000;
  private static final int MOST_PLANNED_CHAINS = 20_000;
  private static final int MOST_TIMED_CHAINS = 100_000;
  private static final int MOST_PILOT_CHAINS = 512;
  private static final double DEFAULT_NANOS = 4e9;
  private static final double SHARE_IN_A_PILOT = 0.15;
  private static final double SHARE_FOR_CHAINS = 0.6;
  private static final double SHARE_FOR_MIXTURE = 0.2;
  private static final double SHARE_OF_HEAP = 0.25;
  private static final double FLIPS_A_VARIABLE = 25;
  private static final double PILOT_FLIPS_A_VARIABLE = 5;

  /** A guided chain starts near a mode. */
  private static final double GUIDED_FLIPS_A_VARIABLE = 2;

  static LfisPlan of(LfisChains kind) {
    Job job = kind.job();
    Settings asked = job.settings();
    Supplier<Double> nanos = Suppliers.memoize(() -> nanos(kind));
    Supplier<Integer> planned =
        Suppliers.memoize(
            () ->
                asked
                    .chains()
                    .orElseGet(
                        () ->
                            (int)
                                job.workers()
                                    .remember("lfis chains", () -> affordableChains(kind, nanos))));
    long flips =
        asked
            .flips()
            .orElseGet(
                () ->
                    job.workers()
                        .remember(
                            "lfis flips", () -> affordableFlips(kind, planned.get(), nanos.get())));
    boolean open = fillsTime(job) && asked.chains().isEmpty();
    return new LfisPlan(
        open ? (int) Math.max(2, Math.min(MOST_TIMED_CHAINS, byHeap(job))) : planned.get(), flips);
  }

  /** About the T that {@link #of} will give, known before any choice that the clock makes. */
  static long likelyFlips(LfisChains kind) {
    Job job = kind.job();
    double affordable = untimedNanos(job) / Overlap.LEAST_CHAINS / kind.walker().nanosPerFlip();
    return job.settings().flips().orElse(1 + (long) Math.min(usualFlips(kind), affordable));
  }

  static double bytesPerChain(Job job) {
    return 32.0 * job.model().variableCount() + 400;
  }

  private static double byHeap(Job job) {
    return SHARE_OF_HEAP * (double) Runtime.getRuntime().maxMemory() / bytesPerChain(job);
  }

  private static boolean fillsTime(Job job) {
    return job.deadline().limited() && !job.pilot();
  }

  private static double untimedNanos(Job job) {
    return (job.pilot() ? SHARE_IN_A_PILOT : 1) * DEFAULT_NANOS;
  }

  /** The work that the run can afford, at the prices of an idle machine. */
  private static double nanos(LfisChains kind) {
    Job job = kind.job();
    if (!fillsTime(job)) {
      return untimedNanos(job);
    }
    double slowdown = SpeedTrial.slowdown(kind);
    return 1e9 * job.deadline().remaining() * job.workers().threads() / slowdown;
  }

  private static double usualFlips(LfisChains kind) {
    Job job = kind.job();
    return (kind.guide().isPresent()
            ? GUIDED_FLIPS_A_VARIABLE
            : job.pilot() ? PILOT_FLIPS_A_VARIABLE : FLIPS_A_VARIABLE)
        * job.model().variableCount();
  }

  /** Leaves time for Eq. 14, and for chains long enough to find modes. */
  private static long affordableChains(LfisChains kind, Supplier<Double> nanos) {
    Job job = kind.job();
    if (job.settings().flips().isPresent()) {
      return USUAL_CHAINS;
    }
    boolean timed = fillsTime(job);
    int sites = kind.ending().sites().length;
    double flipNanos = kind.walker().nanosPerFlip();
    double pairNanos = MixtureTiles.nanosPerPair(job.model(), job.beta(), sites);
    double chainNanos = kind.overheadNanos() + flipNanos * usualFlips(kind);
    double byChains =
        Math.max(
            (job.pilot() ? 1 : 2) * Overlap.LEAST_CHAINS,
            SHARE_FOR_CHAINS * nanos.get() / chainNanos);
    double byMixture = Math.sqrt(SHARE_FOR_MIXTURE * nanos.get() / pairNanos);
    double most = timed ? Math.min(MOST_PLANNED_CHAINS, byHeap(job)) : USUAL_CHAINS;
    double chains = Math.min(Math.min(byMixture, byChains), job.pilot() ? MOST_PILOT_CHAINS : most);
    return (long) Math.max(timed ? 2 : Overlap.LEAST_CHAINS, chains);
  }

  private static long affordableFlips(LfisChains kind, int chains, double nanos) {
    Job job = kind.job();
    double share = SHARE_FOR_CHAINS * nanos / chains;
    double affordable =
        Math.max(share / 4, share - kind.overheadNanos()) / kind.walker().nanosPerFlip();
    double variables = job.model().variableCount();
    double enough =
        job.pilot() ? 2 * PILOT_FLIPS_A_VARIABLE * variables : Math.max(1000, 100 * variables);
    return 1 + (long) (fillsTime(job) ? affordable : Math.min(affordable, enough));
  }
}

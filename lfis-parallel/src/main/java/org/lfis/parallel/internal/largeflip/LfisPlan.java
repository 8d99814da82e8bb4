package org.lfis.parallel.internal.largeflip;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.chain.EnergyScale;
import org.lfis.weighting.internal.verdict.Overlap;

/** The paper's N and T: as asked for, or fitted to the budget. */
record LfisPlan(int chains, long flips) {

  private static final int USUAL_CHAINS = 1000;
  private static final int MOST_TIMED_CHAINS = 20_000;
  private static final int MOST_PILOT_CHAINS = 512;
  private static final double DEFAULT_NANOS = 4e9;
  private static final double SHARE_FOR_CHAINS = 0.6;
  private static final double SHARE_FOR_MIXTURE = 0.2;
  private static final double FLIPS_A_VARIABLE = 25;
  private static final double PILOT_FLIPS_A_VARIABLE = 5;
  private static final double SHARE_FOR_TRIAL = 0.02;
  private static final long MOST_TRIAL_FLIPS = 20_000;

  static LfisPlan of(LfisChains kind) {
    Job job = kind.job();
    Settings asked = job.settings();
    Supplier<Double> flipNanos = Suppliers.memoize(() -> flipNanos(kind));
    int chains =
        asked
            .chains()
            .orElseGet(
                () ->
                    (int)
                        job.workers()
                            .remember(
                                "lfis chains", () -> affordableChains(kind, flipNanos.get())));
    long flips =
        asked
            .flips()
            .orElseGet(
                () ->
                    job.workers()
                        .remember(
                            "lfis flips", () -> affordableFlips(kind, flipNanos.get(), chains)));
    return new LfisPlan(chains, flips);
  }

  static double bytesPerChain(Job job) {
    return 32.0 * job.model().variableCount() + 400;
  }

  private static boolean fillsTime(Job job) {
    return job.deadline().limited() && !job.pilot();
  }

  private static double nanos(Job job) {
    return fillsTime(job)
        ? job.coldNanos(Integer.MAX_VALUE)
        : (job.pilot() ? 0.15 : 1) * DEFAULT_NANOS;
  }

  /** What a caller's own model costs cannot be seen, so a timed run tries it. */
  private static double flipNanos(LfisChains kind) {
    Job job = kind.job();
    if (!fillsTime(job) || Models.hasTables(job.model())) {
      return kind.walker().nanosPerFlip();
    }
    Job trial = job.with(job.settings(), job.deadline().share(SHARE_FOR_TRIAL));
    UniformRandomProvider random = job.workers().stream("timing");
    long start = System.nanoTime();
    long flips =
        kind.walker()
            .run(
                job.model().start(random),
                MOST_TRIAL_FLIPS,
                0,
                Double.NEGATIVE_INFINITY,
                random,
                trial::mustStop)
            .flips();
    return (System.nanoTime() - start) / (1.0 + (double) flips);
  }

  /** Leaves time for Eq. 14, and for chains long enough to find modes. */
  private static long affordableChains(LfisChains kind, double flipNanos) {
    Job job = kind.job();
    boolean timed = fillsTime(job);
    if (job.settings().flips().isPresent() && !timed) {
      return USUAL_CHAINS;
    }
    int sites = kind.sites().length;

    double pairNanos =
        job.model() instanceof IsingModel
            ? 15 + (job.beta() * EnergyScale.of(job.model()) < 30 ? 0.25 : 2) * sites
            : 15 + sites * (40 + 2 * flipNanos / (1 + job.model().neighbours(0).length));
    // A guided chain starts near a mode, and needs few flips.
    double usualFlips =
        (kind.guide().isPresent() ? 2 : job.pilot() ? PILOT_FLIPS_A_VARIABLE : FLIPS_A_VARIABLE)
            * job.model().variableCount();
    double chainNanos =
        kind.overheadNanos() + flipNanos * job.settings().flips().orElse((long) usualFlips);
    double byChains =
        Math.max(
            (job.pilot() ? 1 : 2) * Overlap.LEAST_CHAINS,
            SHARE_FOR_CHAINS * nanos(job) / chainNanos);
    double byMixture = Math.sqrt(SHARE_FOR_MIXTURE * nanos(job) / pairNanos);
    double byHeap = 0.25 * Runtime.getRuntime().maxMemory() / bytesPerChain(job);
    double most = timed ? Math.min(MOST_TIMED_CHAINS, byHeap) : USUAL_CHAINS;
    double chains = Math.min(Math.min(byMixture, byChains), job.pilot() ? MOST_PILOT_CHAINS : most);
    return (long) Math.max(timed ? 2 : Overlap.LEAST_CHAINS, chains);
  }

  private static long affordableFlips(LfisChains kind, double flipNanos, int chains) {
    Job job = kind.job();
    double share = SHARE_FOR_CHAINS * nanos(job) / chains;
    double affordable = Math.max(share / 4, share - kind.overheadNanos()) / flipNanos;
    double variables = job.model().variableCount();
    double enough =
        job.pilot() ? 2 * PILOT_FLIPS_A_VARIABLE * variables : Math.max(1000, 100 * variables);
    return 1 + (long) (fillsTime(job) ? affordable : Math.min(affordable, enough));
  }
}

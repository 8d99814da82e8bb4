package org.lfis.parallel.internal.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.exact.Resolution;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.order.EliminationOrder;
import org.lfis.model.internal.order.Sweeps;
import org.lfis.model.internal.variational.MiniBuckets;
import org.lfis.parallel.RefusedException;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.sampler.internal.guide.Guide;

/** Guides along a few orders, and the size of a population, fitted to a job's budget. */
record GuidePlan(List<Guide> guides, long maxTable, int passes, int particles) {
  /** The single-core seconds of a run without a time limit. */
  private static final double DEFAULT_SECONDS = 5;

  private static final double SHARE_FOR_GUIDES = 0.12;
  private static final double SECONDS_AN_ENTRY = 50e-9;
  private static final double BYTES_AN_ENTRY = 40;
  private static final int DEFAULT_PASSES = 5;
  private static final long LEAST_TABLE = 64;

  /** Guides that are not ready after this share of the time give way to small ones. */
  private static final double MOST_SHARE_FOR_GUIDES = 0.5;

  private static final double BOUND_ROUNDING = 1e-9;
  private static final long FALLBACK_TABLE = 16;
  private static final long MOST_TABLE = 1 << 22;
  private static final int POPULATIONS_A_BUDGET = 56;
  private static final int LEAST_PARTICLES = 16;
  private static final int MOST_PARTICLES = 1 << 17;

  /** Bounds what a population keeps for drawing states, at about 12 bytes a branch. */
  private static final double MOST_BRANCHES = 1e7;

  /** Sized for {@code job}; empty when {@code hurried} had to stop first. */
  static Optional<GuidePlan> of(Job job, Job hurried) {
    FactorGraph graph =
        job.structure()
            .tables()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "method guided needs a model made of tables; use smc or stratified"));
    List<int[]> orders = orders(job, graph);
    int passes = job.settings().steps().orElse(DEFAULT_PASSES);
    // Together, these two settings are how a result names the guide that it used.
    if (job.settings().steps().isPresent() && job.settings().maxTable().isPresent()) {
      return of(job, hurried, orders, job.maxTable(), passes);
    }
    Job early = job.with(job.settings(), hurried.deadline().share(MOST_SHARE_FOR_GUIDES));
    long maxTable =
        job.workers()
            .remember(
                "guide table", () -> affordableTable(job, graph, orders, passes, early::mustStop));
    return of(job, early, orders, maxTable, passes)
        .or(() -> of(job, hurried, orders, Math.min(maxTable, FALLBACK_TABLE), 1));
  }

  private static Optional<GuidePlan> of(
      Job job, Job building, List<int[]> orders, long maxTable, int passes) {
    FactorGraph graph = job.structure().tables().orElseThrow();
    Workers workers = job.workers();
    Guide[] guides = new Guide[orders.size()];
    workers.forEach(
        guides.length,
        building::mustStop,
        index -> {
          MiniBuckets buckets =
              new MiniBuckets(graph, job.beta(), orders.get(index), maxTable, building::mustStop);
          Job.requireHeap(
              guides.length * BYTES_AN_ENTRY * buckets.entries(), "a guide with that max-table");
          if (buckets.tighten(passes)) {
            guides[index] = new Guide(buckets);
          }
        });
    if (building.mustStop()) {
      return Optional.empty();
    }
    List<Guide> built = List.of(guides);
    int particles =
        job.settings()
            .chains()
            .orElseGet(
                () ->
                    (int)
                        workers.remember(
                            "guided particles", () -> affordableParticles(job, built)));
    int words = built.stream().mapToInt(Guide::words).max().orElseThrow();
    Job.requireHeap(
        (double) particles * Models.largestDomain(graph) * (64 + 16.0 * words) * workers.threads(),
        particles + " guided particles");
    return Optional.of(new GuidePlan(built, maxTable, passes, particles));
  }

  /**
   * A good elimination order gives the tightest bound, but a sweep keeps the particles' frontier
   * short, and its two directions have different blind spots.
   */
  private static List<int[]> orders(Job job, FactorGraph graph) {
    List<int[]> orders = new ArrayList<>(Sweeps.best(graph));
    job.structure()
        .order()
        .map(EliminationOrder::order)
        .filter(order -> orders.stream().noneMatch(sweep -> Arrays.equals(sweep, order)))
        .ifPresent(orders::add);
    return orders;
  }

  private static double seconds(Job job, int usefulThreads) {
    return job.deadline().limited()
        ? job.deadline().remaining() * Math.min(job.workers().threads(), usefulThreads)
        : DEFAULT_SECONDS;
  }

  private static long affordableTable(
      Job job, FactorGraph graph, List<int[]> orders, int passes, BooleanSupplier stop) {
    double entries =
        SHARE_FOR_GUIDES * seconds(job, orders.size()) / (SECONDS_AN_ENTRY * (passes + 1));
    if (job.deadline().limited()) {
      entries = Math.min(entries, 0.25 * Runtime.getRuntime().maxMemory() / BYTES_AN_ENTRY);
    }
    long limit = Math.min(job.maxTable(), MOST_TABLE);
    // Tables come close to their limit wherever buckets split, so entries grow in step with it.
    double least = 1;
    for (int[] order : orders) {
      least += new MiniBuckets(graph, job.beta(), order, LEAST_TABLE, stop).entries();
    }
    long table =
        LEAST_TABLE
            * Long.highestOneBit((long) Math.max(1, Math.min(MOST_TABLE, 2 * entries / least)));
    return Math.min(limit, table);
  }

  private static long affordableParticles(Job job, List<Guide> guides) {
    double nanos = guides.stream().mapToDouble(Guide::particleCost).average().orElseThrow();
    double branches = guides.stream().mapToDouble(Guide::branches).max().orElseThrow();
    double affordable =
        seconds(job, POPULATIONS_A_BUDGET / 4) / POPULATIONS_A_BUDGET / (1.3e-9 * nanos);
    // Merged particles act as a table over the frontier, so the table limit binds them too.
    double most =
        Math.min(Math.min(MOST_PARTICLES, (double) job.maxTable()), MOST_BRANCHES / branches);
    return Math.max(LEAST_PARTICLES, (long) Math.min(affordable, most));
  }

  double logBound() {
    return guides.stream().mapToDouble(Guide::logBound).min().orElseThrow();
  }

  /** The bound with room for rounding; NaN where huge log weights would leave it to rounding. */
  double provenBound(Job job) {
    return Resolution.of(job.model()).swampsLogs(job.beta())
        ? Double.NaN
        : logBound() + BOUND_ROUNDING * (1 + Math.abs(logBound()));
  }
}

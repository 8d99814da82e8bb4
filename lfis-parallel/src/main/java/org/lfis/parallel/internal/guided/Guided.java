package org.lfis.parallel.internal.guided;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.order.EliminationOrder;
import org.lfis.model.internal.order.Sweeps;
import org.lfis.model.internal.variational.MiniBuckets;
import org.lfis.parallel.RefusedException;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.PopulationSeries;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Stage;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.sampler.internal.guide.Guide;

/** Independent populations of guided particles, whose spread is the error bar. */
public final class Guided implements Engine {
  static final String STAGE = "guided";

  private static final int USUAL_POPULATIONS = 48;
  private static final int USUAL_PASSES = 5;
  private static final double SHARE_FOR_GUIDES = 0.12;
  private static final double ENTRY_WORK = 50;
  static final double BYTES_AN_ENTRY = 40;

  /** What laying out the buckets costs for each factor. */
  private static final double FACTOR_WORK = 4000;

  private static final long LEAST_TABLE = 64;
  private static final long MOST_TABLE = 1 << 22;
  private static final int LEAST_PARTICLES = 16;

  /** Bounds what a population keeps for drawing states, at about 12 bytes a branch. */
  private static final double MOST_BRANCHES = 1e7;

  /** The orders to try, and what the smallest guides along them show of the cost of any. */
  private record Layout(Terrain terrain, List<int[]> orders, double entries, Guide smallest) {}

  private final Job job;
  private final Supplier<Layout> layout = Suppliers.memoize(this::layOut);

  private final Supplier<Optional<Thinned>> thinned;

  public Guided(Job job) {
    if (!Models.hasTables(job.model())) {
      throw new RefusedException(
          "method guided needs a model made of tables; use smc or stratified");
    }
    this.job = job;
    thinned = Suppliers.memoize(() -> Thinned.of(job));
  }

  /**
   * A good elimination order gives the tightest bound, but a sweep keeps the particles' frontier
   * short, and its two directions have different blind spots.
   */
  private Layout layOut() {
    Terrain terrain = Terrain.of(job);
    FactorGraph graph = terrain.graph();
    List<int[]> orders = new ArrayList<>(Sweeps.best(graph));
    terrain
        .structure()
        .order()
        .map(EliminationOrder::order)
        .filter(order -> orders.stream().noneMatch(sweep -> Arrays.equals(sweep, order)))
        .ifPresent(orders::add);
    MiniBuckets smallest =
        new MiniBuckets(
            graph,
            job.beta(),
            orders.get(orders.size() - 1),
            Math.min(LEAST_TABLE, job.maxTable()),
            () -> false);
    smallest.tighten(0);
    return new Layout(terrain, orders, smallest.entries(), new Guide(smallest));
  }

  @Override
  public double usualWork() {
    return USUAL_WORK;
  }

  @Override
  public int usualUnits() {
    return USUAL_POPULATIONS;
  }

  @Override
  public double entryWork() {
    FactorGraph graph = job.structure().tables().orElseThrow();
    // Where nothing is forbidden, annealing serves a large model, and cold set-up only delays it.
    double each = (Models.mayHaveZeros(graph) ? 1 : Structure.COLD_SLOWNESS) * FACTOR_WORK;
    return 3
        * graph.factors().stream()
            .mapToDouble(factor -> each + 2 * ENTRY_WORK * Math.max(LEAST_TABLE, factor.size()))
            .sum();
  }

  @Override
  public Plan plan(Grant grant) {
    return thinned.get().map(own -> own.plan(grant)).orElseGet(() -> planWhole(grant));
  }

  private Plan planWhole(Grant grant) {
    Settings asked = job.settings();
    Guide smallest = layout.get().smallest();
    double forEachGuide =
        SHARE_FOR_GUIDES * grant.work() / Math.max(layout.get().orders().size(), grant.threads());
    int passes =
        asked
            .steps()
            .orElse(
                (int)
                    Doubles.constrainToRange(
                        forEachGuide / ENTRY_WORK / layout.get().entries(), 1, USUAL_PASSES));
    int populations = asked.populations().orElse(grant.units(USUAL_POPULATIONS, 1));
    // Merged particles act as a table over the frontier, so the table limit binds them too.
    double most =
        Math.min((double) job.maxTable(), MOST_BRANCHES / (1.0 + (double) smallest.branches()));
    int particles =
        (int)
            Math.max(
                LEAST_PARTICLES,
                Math.min(
                    most,
                    (1 - 2 * SHARE_FOR_GUIDES)
                        * grant.work()
                        / populations
                        / (1 + smallest.particleCost())));
    // Together, these two settings are how a result names the guide that it used.
    boolean named = asked.steps().isPresent() && asked.maxTable().isPresent();
    return plan(
        named ? job.maxTable() : affordableTable(grant, forEachGuide / (ENTRY_WORK * (passes + 1))),
        passes,
        asked.chains().orElse(particles),
        populations);
  }

  /** Tables come close to their limit wherever buckets split, so entries grow in step with it. */
  private long affordableTable(Grant grant, double affordable) {
    int guides = layout.get().orders().size();
    double entries =
        Math.min(
            affordable,
            grant.threads() > 0 ? Job.fitting(guides * BYTES_AN_ENTRY) : Double.MAX_VALUE);
    long growth =
        Long.highestOneBit(
            (long) Doubles.constrainToRange(2 * entries / layout.get().entries(), 1, MOST_TABLE));
    return Math.min(Math.min(job.maxTable(), MOST_TABLE), LEAST_TABLE * growth);
  }

  private Plan plan(long table, int passes, int particles, int populations) {
    return Plan.of(
        job.settings().withMaxTable(table).withSteps(passes).withChains(particles),
        particles * (1 + layout.get().smallest().particleCost()),
        job.settings().populations(),
        populations,
        PopulationSeries.most(job));
  }

  @Override
  public Optional<Plan> stored() {
    if (thinned.get().isPresent()) {
      return Optional.empty();
    }
    return job.workers().storedKeys(STAGE).stream()
        .map(Stage::numbersIn)
        .map(key -> plan(key[0], (int) key[1], (int) key[3], USUAL_POPULATIONS))
        .max(Comparator.comparingDouble(Plan::unitWork));
  }

  @Override
  public Series<?> start(Plan plan) {
    if (thinned.get().isPresent()) {
      return thinned.get().orElseThrow().start(plan);
    }
    Layout known = layout.get();
    Settings size = plan.settings();
    List<Optional<Guide>> guides =
        job.workers()
            .map(
                known.orders().size(),
                index -> {
                  MiniBuckets buckets =
                      new MiniBuckets(
                          known.terrain().graph(),
                          job.beta(),
                          known.orders().get(index),
                          size.maxTable().orElseThrow(),
                          job::mustStop);
                  Job.requireHeap(
                      known.orders().size() * BYTES_AN_ENTRY * buckets.entries(),
                      "a guide with that max-table");
                  return buckets.tighten(size.steps().orElseThrow())
                      ? Optional.of(new Guide(buckets))
                      : Optional.empty();
                });
    return GuidedSeries.of(
        job,
        plan,
        known.terrain(),
        guides.stream().map(guide -> guide.orElse(known.smallest())).toList());
  }
}

package org.lfis.parallel.internal.guided;

import com.google.common.primitives.Doubles;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.exact.Resolution;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.order.EliminationOrder;
import org.lfis.model.internal.simplify.Thinning;
import org.lfis.model.internal.variational.MiniBuckets;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.PopulationSeries;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.sampler.internal.guide.Guide;
import org.lfis.sampler.internal.guide.GuidedPass;
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Spread;

/**
 * Guided populations for tables that are too large to join. Each keeps its own random choice of the
 * values, the likely ones for sure, and gets a guide for those alone, which is often exact.
 */
final class Thinned {
  /** Marks the stored work of such populations. */
  private static final String MARK = " thinned";

  /** Mini-buckets of the whole model can join tables that are smaller than this on average. */
  private static final int LEAST_MEAN_TABLE = 64;

  /** They can also afford this many entries for joining larger ones. */
  private static final double MOST_JOINED = 1 << 21;

  /** A value is kept if that many particles would be expected to try it. */
  private static final int USUAL_PARTICLES = 1024;

  private static final long USUAL_TABLE = 1 << 14;
  private static final int USUAL_PASSES = 1;

  /** Thinning pays if the cost of elimination then falls below this for each variable. */
  private static final double MOST_ENTRIES_A_VARIABLE = 1 << 12;

  /** Scouts with a smaller error show that the whole model's guides will do. */
  private static final double GOOD_ERROR = 0.2;

  /** Guesses whose ln Z differ by less have found the same modes. */
  private static final double LARGEST_GAP = 1;

  private static final double ERRORS_BELOW = 3;

  private static final double FACTOR_WORK = 12_000;
  private static final double ENTRY_WORK = 100;

  private final Job job;
  private final Thinning thinning;
  private final double unitWork;
  private final double unitBytes;

  /** Of populations of the usual size that follow only one of the guesses. */
  private final List<Spread> trials;

  private Thinned(
      Job asked, FactorGraph graph, double[][] guess, double entries, List<Spread> trials) {
    Settings settings = asked.settings();
    boolean named = settings.steps().isPresent() && settings.maxTable().isPresent();
    int particles = settings.chains().orElse(USUAL_PARTICLES);
    job =
        asked.with(
            settings
                .withChains(particles)
                .withMaxTable(named ? asked.maxTable() : Math.min(USUAL_TABLE, asked.maxTable()))
                .withSteps(settings.steps().orElse(USUAL_PASSES)));
    thinning = new Thinning(graph, job.beta(), guess, particles);
    unitWork = FACTOR_WORK * graph.factors().size() + ENTRY_WORK * entries;
    unitBytes = ENTRY_WORK * (entries + (double) particles * Models.largestDomain(graph));
    this.trials = trials;
  }

  /**
   * Empty where thinning does not pay, or a checkpoint holds work on the whole model. That does not
   * depend on the sizes in the settings, so a result's settings repeat it.
   */
  static Optional<Thinned> of(Job job) {
    if (!(job.model() instanceof FactorGraph graph)
        || canJoin(graph)
        || job.beta() == 0
        || Models.mayHaveZeros(graph)
        || Resolution.of(graph).swampsLogs(job.beta())
        || job.workers().storedKeys(Guided.STAGE).stream().anyMatch(key -> !key.endsWith(MARK))
        || entries(job.structure().order(), graph).isPresent()) {
      return Optional.empty();
    }

    List<Population> scouts = Likely.scouts(job, graph);
    if (job.mustStop()
        || Populations.spread(Population.logEstimates(scouts), GuidedSeries.ADVICE).error()
            < GOOD_ERROR) {
      return Optional.empty();
    }
    return guessed(job, graph, scouts);
  }

  private static boolean canJoin(FactorGraph graph) {
    double entries = graph.factors().stream().mapToDouble(Factor::size).sum();
    return entries < (double) LEAST_MEAN_TABLE * graph.factors().size()
        || entries * Models.largestDomain(graph) <= MOST_JOINED;
  }

  /** Empty unless the guesses agree, and leave models that are cheap to eliminate. */
  static Optional<Thinned> guessed(Job job, FactorGraph graph, List<Population> scouts) {
    List<int[]> seen = scouts.stream().flatMap(scout -> scout.states().stream()).toList();
    List<Supplier<double[][]>> guessers =
        List.of(
            () -> Likely.byMessages(job, graph),
            () -> Likely.around(job, graph, seen),
            () -> Likely.byCooling(job, graph, "likely cooling"),
            () -> Likely.byCooling(job, graph, "more likely cooling"));
    List<double[][]> guesses =
        job.workers().map(guessers.size(), index -> guessers.get(index).get());
    if (job.mustStop()) {
      return Optional.empty();
    }
    double[][] guess = Likely.mean(guesses);
    FactorGraph example =
        new Thinning(graph, job.beta(), guess, USUAL_PARTICLES)
            .draw(job.workers().stream("thinned example"))
            .graph();
    Optional<Double> entries = entries(Structure.heeding(example, job.workers()).order(), graph);
    if (entries.isEmpty()) {
      return Optional.empty();
    }

    // The last guess is like the one before, and is there to show what that one misses.
    List<Spread> trials =
        job.workers()
            .map(guesses.size() - 1, index -> trial(job, graph, guesses.get(index), index));
    return agree(trials)
        ? Optional.of(new Thinned(job, graph, guess, entries.get(), trials))
        : Optional.empty();
  }

  /** Where only one guess finds most of the mass, there may be more that none finds. */
  private static boolean agree(List<Spread> trials) {
    double highest = trials.stream().mapToDouble(Spread::logZ).max().orElseThrow();
    return trials.stream().filter(trial -> trial.logZ() > highest - LARGEST_GAP).count() > 1;
  }

  /**
   * What the spread does not show: values that are kept less than once in all the populations, and
   * as much again as no guess found by itself, or as one found more.
   */
  private double unseen(Spread main) {
    Spread surest = Collections.max(trials, Comparator.comparingDouble(Thinned::atLeast));
    return Math.max(1.0 / main.count(), Math.abs(main.logZ() - surest.logZ()));
  }

  private static double atLeast(Spread trial) {
    return trial.logZ() - ERRORS_BELOW * trial.error();
  }

  /** Those of an elimination that is cheap for a model of this size. */
  private static Optional<Double> entries(Optional<EliminationOrder> order, FactorGraph graph) {
    return order
        .map(EliminationOrder::entries)
        .filter(entries -> entries <= MOST_ENTRIES_A_VARIABLE * graph.variableCount());
  }

  private static Spread trial(Job job, FactorGraph graph, double[][] guess, int index) {
    Thinning own = new Thinning(graph, job.beta(), guess, USUAL_PARTICLES);
    Job usual =
        job.with(
            job.settings()
                .withChains(USUAL_PARTICLES)
                .withMaxTable(USUAL_TABLE)
                .withSteps(USUAL_PASSES));
    long salt = job.workers().stream("thinned trial " + index).nextLong();
    List<Population> populations =
        job.workers()
            .map(
                Spread.LEAST,
                trial -> pass(usual, own, 0, Draws.stream(salt + trial, "trial"), job::mustStop));
    return Populations.spread(Population.logEstimates(populations), GuidedSeries.ADVICE);
  }

  /** A pass that is stopped has found nothing. */
  private static Population pass(
      Job job, Thinning from, int draws, UniformRandomProvider random, BooleanSupplier stop) {
    Population nothing = new Population(new double[] {Double.NEGATIVE_INFINITY}, List.of());
    if (stop.getAsBoolean()) {
      return nothing;
    }
    Thinning.Outcome few = from.draw(random);
    Settings size = job.settings();
    MiniBuckets buckets =
        new MiniBuckets(
            few.graph(),
            job.beta(),
            new Structure(few.graph()).anyOrder(),
            size.maxTable().orElseThrow(),
            stop);
    Job.requireHeap(
        job.workers().threads() * Guided.BYTES_AN_ENTRY * buckets.entries(),
        "a guide with that max-table");
    if (!buckets.tighten(size.steps().orElseThrow())) {
      return nothing;
    }
    GuidedPass.Outcome pass =
        GuidedPass.run(new Guide(buckets), size.chains().orElseThrow(), draws, random, stop);
    return Double.isNaN(pass.logZ())
        ? nothing
        : new Population(
            new double[] {pass.logZ()}, pass.states().stream().map(few.lift()).toList());
  }

  /** Populations have one size, so more work means more of them. */
  Plan plan(Grant grant) {
    int most = PopulationSeries.most(job);
    return Plan.of(
        job.settings(),
        unitWork,
        job.settings().populations(),
        (int) Doubles.constrainToRange(grant.work() / unitWork, Spread.LEAST, most),
        most);
  }

  Series<?> start(Plan plan) {
    Settings size = plan.settings();
    int particles = size.chains().orElseThrow();
    String key =
        size.maxTable().orElseThrow() + " " + size.steps().orElseThrow() + " 0 " + particles;
    return new PopulationSeries(
        job, plan, Guided.STAGE, key + MARK, GuidedSeries.MOST_DRAWS, unitBytes) {
      @Override
      protected Population run(
          int index, int draws, SplittableUniformRandomProvider random, BooleanSupplier stop) {
        return pass(job, thinning, draws, random, stop);
      }

      @Override
      protected Estimate judge(List<Population> populations, BooleanSupplier stop) {
        double[] main = Population.logEstimates(populations);
        Spread own = Populations.spread(main, GuidedSeries.ADVICE);
        double unseen = unseen(own);
        return Populations.estimate(main, GuidedSeries.ADVICE)
            .map(Field.LOG_Z, logZ -> logZ.atLeast(unseen))
            .diagnosed(new Spread(own.count(), own.logZ(), unseen, own.count(), own.advice()));
      }
    };
  }
}

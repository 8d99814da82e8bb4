package org.lfis.parallel.internal.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.lfis.model.internal.exact.Elimination;
import org.lfis.model.internal.exact.Elimination.Pass;
import org.lfis.model.internal.exact.Resolution;
import org.lfis.model.internal.kinds.Ranges;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.order.EliminationOrder;
import org.lfis.model.internal.tables.PairTables;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.estimate.Tables;

/** Exact answers by variable elimination. */
public final class EliminationRoute implements ExactSolver.Route {
  private static final double ENTRY_COST = 6;
  private static final double VARIABLE_COST = 5000;
  private static final double HEAP_SHARE = 0.55;
  private static final int USUAL_SAMPLES = 1000;

  private final Job job;
  private final Optional<EliminationOrder> order;

  /** Logs, and perhaps floors and their remainders. */
  private final int columns;

  public EliminationRoute(Job job) {
    this.job = job;
    order = job.structure().order();
    boolean keepsFloors = order.isPresent() && Resolution.of(job.model()).swampsLogs(job.beta());
    columns =
        !keepsFloors ? 1 : Ranges.needsLongSums(job.structure().tables().orElseThrow()) ? 3 : 2;
  }

  private double bytes(EliminationOrder plan) {
    double live = Math.min(plan.messageEntries(), 2 * plan.largestTable());
    double entries =
        switch (job.task()) {
          case LOG_Z -> live;
          case MARGINALS -> plan.messageEntries() + 2 * live;
          case SAMPLES, OPTIMUM -> plan.messageEntries();
        };
    return columns * Double.BYTES * entries / HEAP_SHARE;
  }

  @Override
  public double cost() {
    // Expectations of a caller's functions come from draws here, so enumeration is worth a wait.
    double penalty = job.task() == Task.MARGINALS && !job.observables().isEmpty() ? 2e9 : 0;
    return order
        .filter(plan -> plan.largestTable() <= (double) Math.min(job.maxTable(), Integer.MAX_VALUE))
        .filter(plan -> bytes(plan) <= (double) Runtime.getRuntime().maxMemory())
        .map(plan -> ENTRY_COST * plan.entries() + VARIABLE_COST * plan.order().length)
        .map(cost -> penalty + cost * (job.task() == Task.MARGINALS ? 4 : 1))
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public String needs() {
    return order
        .map(
            plan ->
                String.format(
                    Locale.ROOT,
                    "elimination (width %d) needs a table of %.0f entries and a heap of %.0f MB,"
                        + " against max-table %d and %d MB",
                    plan.width(),
                    plan.largestTable(),
                    Math.ceil(bytes(plan) / (1 << 20)),
                    job.maxTable(),
                    Runtime.getRuntime().maxMemory() >> 20))
        .orElse(
            "elimination needs tables and an order of width "
                + EliminationOrder.MOST_WIDTH
                + " or less");
  }

  @Override
  public Optional<Finding> run() {
    boolean observed = job.task() == Task.MARGINALS && !job.observables().isEmpty();
    Settings settings = job.settings();
    boolean showsOverlaps = job.task() == Task.MARGINALS && settings.pairs();
    int draws =
        job.task() == Task.SAMPLES
            ? settings.resample().orElse(settings.chains().orElse(USUAL_SAMPLES))
            : observed
                ? settings.chains().orElse(10 * USUAL_SAMPLES)
                : showsOverlaps ? USUAL_SAMPLES : 0;
    return run(draws);
  }

  /** The answer with that many exact samples; empty when the job had to stop first. */
  public Optional<Finding> run(int draws) {
    Elimination elimination =
        new Elimination(
            job.structure().tables().orElseThrow(),
            job.task() == Task.OPTIMUM ? 1 : job.beta(),
            order.orElseThrow(),
            new int[job.model().variableCount()],
            job.workers(),
            job::mustStop);
    int passes = job.task() == Task.MARGINALS ? 2 : 1;
    elimination.onProgress(share -> job.workers().report("elimination", share / passes));
    double total =
        elimination.forward(
            switch (job.task()) {
              case LOG_Z -> Pass.SUM;
              case MARGINALS -> Pass.MOMENTS;
              case SAMPLES -> Pass.KEEP;
              case OPTIMUM -> Pass.MAXIMUM;
            });
    if (Double.isNaN(total)) {
      return Optional.empty();
    }
    if (total == Double.NEGATIVE_INFINITY) {
      return Optional.of(Finding.impossible(job.settings()));
    }
    if (job.task() == Task.OPTIMUM) {
      List<Draw> best =
          elimination.best(job.settings().top()).stream()
              .map(state -> Draw.of(job.model(), state))
              .sorted(Draw.LOWEST_FIRST)
              .toList();
      return Optional.of(Finding.exact(job.settings(), Estimate.optimum(best)));
    }
    Estimate found = Estimate.exactLogZ(total).with(Field.SAMPLES, draws(elimination, draws));
    if (job.task() == Task.MARGINALS) {
      PairTables pairs = job.settings().pairs() ? new PairTables(job.model()) : null;
      found =
          found
              .with(Field.MARGINALS, Tables.of(elimination.marginals(pairs)))
              .with(Field.PAIRS, Tables.of(pairs == null ? List.of() : pairs.pairs()))
              .with(Field.ENTROPY, Measured.of(elimination.entropy()))
              .with(Field.MEAN_ENERGY, Measured.of(elimination.meanEnergy()))
              .with(Field.ENERGY_VARIANCE, Measured.of(elimination.energyVariance()));
    }
    return job.task() != Task.LOG_Z && job.mustStop()
        ? Optional.empty()
        : Optional.of(Finding.exact(job.settings(), found));
  }

  /** Fewer if the job must stop. */
  private List<Draw> draws(Elimination elimination, int count) {
    job.requireHeapFor(count);
    Draw[] samples = new Draw[count];
    long salt = job.workers().stream("exact samples").nextLong();
    job.workers()
        .forEach(
            count,
            job::mustStop,
            index ->
                samples[index] =
                    Draw.of(
                        job.model(),
                        elimination.sample(Draws.stream(salt + index, "exact sample"))));
    return Arrays.stream(samples).filter(Objects::nonNull).toList();
  }
}

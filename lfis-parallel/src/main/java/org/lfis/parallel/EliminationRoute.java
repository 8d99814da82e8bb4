package org.lfis.parallel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.exact.Elimination;
import org.lfis.model.internal.exact.Elimination.Pass;
import org.lfis.model.internal.exact.EliminationOrder;

/** Exact answers by variable elimination. */
final class EliminationRoute implements ExactSolver.Route {
  private static final double SECONDS_AN_ENTRY = 6e-9;
  private static final double SECONDS_A_VARIABLE = 5e-6;
  private static final double HEAP_SHARE = 0.55;
  private static final int USUAL_SAMPLES = 1000;

  private final Job job;
  private final Optional<EliminationOrder> order;

  EliminationRoute(Job job) {
    this.job = job;
    order = job.structure().order();
  }

  private double bytes(EliminationOrder plan) {
    double live = Math.min(plan.messageEntries(), 2 * plan.largestTable());
    double entries =
        switch (job.task()) {
          case LOG_Z -> live;
          case MARGINALS -> Math.max(3 * live, plan.messageEntries() + live);
          case SAMPLES, OPTIMUM -> plan.messageEntries();
        };
    return Double.BYTES * entries / HEAP_SHARE;
  }

  @Override
  public double seconds() {
    // Expectations of a caller's functions come from draws here, so enumeration is worth a wait.
    double penalty = job.task() == Task.MARGINALS && !job.observables().isEmpty() ? 2 : 0;
    return order
        .filter(plan -> plan.largestTable() <= (double) Math.min(job.maxTable(), Integer.MAX_VALUE))
        .filter(plan -> bytes(plan) <= (double) Runtime.getRuntime().maxMemory())
        .map(plan -> SECONDS_AN_ENTRY * plan.entries() + SECONDS_A_VARIABLE * plan.order().length)
        .map(seconds -> penalty + seconds * (job.task() == Task.MARGINALS ? 5 : 1))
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
  public Optional<Result.Builder> run() {
    FactorGraph graph = job.structure().tables().orElseThrow();
    Result.Builder found = ExactSolver.answer(job);
    if (job.task() == Task.MARGINALS) {
      Elimination moments = elimination(graph, job.beta());
      moments.forward(Pass.MOMENTS);
      found.meanEnergy(moments.meanEnergy()).energyVariance(moments.energyVariance());
    }
    Elimination elimination = elimination(graph, job.task() == Task.OPTIMUM ? 1 : job.beta());
    double total =
        elimination.forward(
            switch (job.task()) {
              case LOG_Z -> Pass.SUM;
              case MARGINALS, SAMPLES -> Pass.KEEP;
              case OPTIMUM -> Pass.MAXIMUM;
            });
    if (Double.isNaN(total)) {
      return Optional.empty();
    }
    if (total == Double.NEGATIVE_INFINITY) {
      return Optional.of(Completion.impossible(job.settings()));
    }
    if (job.task() == Task.OPTIMUM) {
      List<Sample> best =
          elimination.best(job.settings().top()).stream()
              .map(this::sample)
              .sorted(Comparator.comparingDouble(Sample::energy))
              .toList();
      return Optional.of(found.bestStates(best).meanEnergy(best.get(0).energy()));
    }
    if (job.task() == Task.SAMPLES) {
      found.samples(
          draws(
              elimination,
              job.settings().resample().orElse(job.settings().chains().orElse(USUAL_SAMPLES))));
    }
    if (job.task() == Task.MARGINALS) {
      if (!job.observables().isEmpty()) {
        found.samples(draws(elimination, job.settings().chains().orElse(10 * USUAL_SAMPLES)));
        found.warn(
            "The observables' expectations are means over "
                + found.samples.size()
                + " exact draws; the rest is exact.");
      }
      found.marginals(elimination.marginals());
      if (job.mustStop()) {
        return Optional.empty();
      }
    }
    return Optional.of(found.logZ(total).standardError(0));
  }

  private Elimination elimination(FactorGraph graph, double beta) {
    return new Elimination(graph, beta, order.orElseThrow(), job.workers()::forEach, job::mustStop);
  }

  private List<Sample> draws(Elimination elimination, int count) {
    Job.requireHeap(count * (8.0 * job.model().variableCount() + 128), count + " samples");
    UniformRandomProvider random = job.workers().stream("exact samples");
    List<Sample> samples = new ArrayList<>();
    while (samples.size() < count) {
      samples.add(sample(elimination.sample(random)));
    }
    return samples;
  }

  private Sample sample(int[] state) {
    return new Sample(state, job.model().energy(state), 0);
  }
}

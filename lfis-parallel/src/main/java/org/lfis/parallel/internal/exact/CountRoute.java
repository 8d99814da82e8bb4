package org.lfis.parallel.internal.exact;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.logic.Count;
import org.lfis.model.internal.logic.Effort;
import org.lfis.model.internal.logic.Residue;
import org.lfis.model.internal.logic.Simplification;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.estimate.Tables;

/**
 * Exact sums and draws from a model's simplified clauses: by search, or by elimination where
 * simplifying has made that cheap.
 */
public final class CountRoute {
  /** Log weights up to this size are good to 10⁻¹⁰. */
  private static final double LARGEST_LOG = 0x1p19;

  private static final double BOUND_ROUNDING = 0x1p-40;

  /**
   * Defined variables have no exact marginals, so they go only if under this share is then left.
   */
  private static final double WORTH_DRAWS = 0.9;

  /** What exact marginals are worth where draws can stand in. */
  private static final double COST_BEFORE_DRAWS = 1e10;

  private static final int DRAWN_VALUES = 1 << 24;
  private static final int FEWEST_DRAWS = 1000;
  private static final int MOST_DRAWS = 100_000;

  private final Job job;

  private final Allowance allowance;

  private Estimate bounds = Estimate.of(Basis.HEURISTIC);

  private CountRoute(Job job, Allowance allowance) {
    this.job = job;
    this.allowance = allowance;
  }

  /**
   * The answer, or else a heuristic estimate with no more than bounds on ln Z.
   *
   * @param state an allowed one
   * @param job which may go on for longer than the allowance's
   * @param affordable whether there is time for elimination at a cost
   */
  public static Estimate run(
      Job job, Allowance allowance, int[] state, DoublePredicate affordable) {
    CountRoute route = new CountRoute(job, allowance);
    return Simplification.of(route.job.model(), state, allowance.effort())
        .flatMap(simplification -> route.solve(simplification, affordable))
        .orElseGet(() -> route.bounds);
  }

  private Optional<Estimate> solve(Simplification simplification, DoublePredicate affordable) {
    if (job.task() != Task.MARGINALS) {
      return simplification
          .removeDefined()
          .residue()
          .flatMap(left -> solve(left, allowance, affordable));
    }
    return simplification
        .residue()
        .flatMap(
            full -> {
              Optional<Residue> lean =
                  simplification
                      .removeDefined()
                      .residue()
                      .filter(
                          left ->
                              !ExactSolver.reaches(allowance.priced())
                                  && left.shareLeft() < WORTH_DRAWS * full.shareLeft());
              return lean.isEmpty()
                  ? solve(full, allowance, affordable)
                  : solve(full, allowance.before(COST_BEFORE_DRAWS), any -> true)
                      .or(() -> solve(lean.get(), allowance, affordable));
            });
  }

  private Optional<Estimate> solve(Residue residue, Allowance limits, DoublePredicate affordable) {
    Optional<Job> tables =
        residue
            .tables(0)
            .map(
                graph ->
                    job.on(Structure.heeding(graph, job.workers()), job.workers())
                        .with(job.settings().withPairs(false)));
    double cost =
        tables.map(own -> new EliminationRoute(own).cost()).orElse(Double.POSITIVE_INFINITY);
    int draws = draws(residue);
    Allowance search = limits.before(cost);
    return (search.priced() >= Allowance.QUICK
            ? count(residue, search.effort(), draws)
            : Optional.<Estimate>empty())
        .or(
            () ->
                tables
                    .filter(own -> cost < limits.priced() && affordable.test(cost))
                    .flatMap(own -> new EliminationRoute(own).run(draws))
                    .map(Finding::estimate))
        .filter(found -> isResolved(found.value(Field.LOG_Z), residue))
        .map(found -> lifted(found, residue));
  }

  private boolean drawsMarginals(Residue residue) {
    return job.task() == Task.MARGINALS && !residue.liftsMarginals();
  }

  private int draws(Residue residue) {
    int many =
        Ints.constrainToRange(DRAWN_VALUES / job.model().variableCount(), FEWEST_DRAWS, MOST_DRAWS);
    int draws =
        switch (job.task()) {
          case SAMPLES ->
              job.settings().resample().orElse(job.settings().chains().orElse(FEWEST_DRAWS));
          case MARGINALS ->
              drawsMarginals(residue) || job.settings().pairs() || !job.observables().isEmpty()
                  ? job.settings().chains().orElse(many)
                  : 0;
          case LOG_Z, OPTIMUM -> 0;
        };
    Job.requireHeap(draws * (job.sampleBytes() + 4.0 * residue.bits()), draws + " samples");
    return draws;
  }

  /** In the residue's bits, with no energies for the draws. */
  private Optional<Estimate> count(Residue residue, Effort effort, int draws) {
    Count count = Count.of(residue, job.beta(), job.task() != Task.LOG_Z, effort);
    if (!count.whole()) {
      double shift = Maths.logWeight(job.beta(), residue.offset());
      double rounding = BOUND_ROUNDING * (1 + Math.abs(shift) + Math.abs(count.logZ()));
      if (isResolved(count.logZ(), residue)) {
        bounds =
            bounds
                .with(Field.LOG_Z_LOWER, shift + count.logZ() - rounding)
                .with(Field.LOG_Z_UPPER, shift + count.logUpperBound() + rounding);
      }
      return Optional.empty();
    }
    UniformRandomProvider random = job.workers().stream("exact samples");
    List<Draw> samples = new ArrayList<>();
    while (samples.size() < draws) {
      if (job.mustStop()) {
        return Optional.empty();
      }
      samples.add(new Draw(count.draw(random), Double.NaN, 0));
    }
    Estimate found = Estimate.exactLogZ(count.logZ()).with(Field.SAMPLES, samples);
    if (job.task() != Task.MARGINALS) {
      return Optional.of(found);
    }
    Count.Moments moments = count.moments();
    return Optional.of(
        found
            .with(Field.MARGINALS, Tables.of(count.marginals()))
            .with(Field.MEAN_ENERGY, Measured.of(moments.mean()))
            .with(Field.ENERGY_VARIANCE, Measured.of(moments.variance()))
            .with(
                Field.ENTROPY,
                Measured.of(Math.max(0, count.logZ() + job.beta() * moments.mean()))));
  }

  /**
   * No cost is negative, so the residue's ln Z shows how large the log weights that matter are, and
   * with that their rounding. It must be small beside 1, or for ln Z alone beside the answer.
   */
  private boolean isResolved(double logZ, Residue residue) {
    double answer = logZ + Maths.logWeight(job.beta(), residue.offset());
    return logZ > Count.LEAST_LOG_WEIGHT / 2
        && Math.abs(logZ)
            <= LARGEST_LOG * (job.task() == Task.LOG_Z ? Math.max(1, Math.abs(answer)) : 1);
  }

  private Estimate lifted(Estimate found, Residue residue) {
    double logZ = found.value(Field.LOG_Z) + Maths.logWeight(job.beta(), residue.offset());
    List<Draw> samples =
        found.get(Field.SAMPLES).stream()
            .map(draw -> Draw.of(job.model(), residue.lift(draw.state())))
            .toList();
    Estimate exact = Estimate.exactLogZ(logZ);
    if (job.task() != Task.MARGINALS) {
      return exact.with(Field.SAMPLES, samples);
    }
    Estimate all =
        exact
            .with(Field.SAMPLES, samples)
            .with(Field.MEAN_ENERGY, Measured.of(found.value(Field.MEAN_ENERGY) + residue.offset()))
            .with(Field.ENERGY_VARIANCE, found.get(Field.ENERGY_VARIANCE))
            .with(Field.ENTROPY, found.get(Field.ENTROPY));
    return drawsMarginals(residue)
        ? all
        : all.with(Field.MARGINALS, Tables.of(residue.lift(found.get(Field.MARGINALS).entries())));
  }
}

package org.lfis.parallel.internal.auto;

import java.util.List;
import java.util.Optional;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.exact.Allowance;
import org.lfis.parallel.internal.exact.CountRoute;
import org.lfis.parallel.internal.exact.ExactSolver;
import org.lfis.parallel.internal.exact.ProofRoute;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.search.SearchSolver;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Verdict;

/**
 * Gives the clause search its allowance before {@code auto} or {@code exact} goes on, and hands on
 * the bounds that it proved if it did not finish.
 */
final class SearchFirst {
  /** The optimiser's rounds that give a proof its start. */
  private static final int OPENING_ROUNDS = 2;

  private SearchFirst() {}

  /** Takes an allowed state, if the model has zeros and one was found. */
  static Finding solve(Job job, Optional<int[]> allowed, Solver method) {
    boolean auto = job.settings().method() == Method.AUTO;
    boolean optimum = job.task() == Task.OPTIMUM;
    // The optimiser is the quicker way to a target.
    boolean wanted =
        auto
            ? !(optimum && job.settings().target().isPresent())
            : job.settings().method() == Method.EXACT;
    Optional<Allowance> allowance =
        wanted && (!optimum || ProofRoute.suits(job.model()))
            ? Allowance.of(job, auto && !ExactFirst.isCheap(job))
            : Optional.empty();
    if (allowance.isEmpty()) {
      Finding found = method.solve(job);
      return auto
              && optimum
              && job.model() instanceof IsingModel ising
              && found.estimate().basis() != Basis.EXACT
          ? found.with(found.estimate().with(Field.ENERGY_LOWER, ProofRoute.plainBound(ising)))
          : found;
    }
    Estimate known = search(job, allowance.get(), allowed);
    Settings repeating = job.settings().withRounds(allowance.get().rounds());
    if (known.basis() != Basis.HEURISTIC) {
      return Finding.exact(
          repeating,
          auto
              ? known.note("Chose exact, because a search of the model's clauses finished.")
              : known);
    }
    Finding found = auto ? method.solve(job) : ExactSolver.afterSearch(allowance.get());
    return found.verdict().level() == Verdict.Level.EXACT
        ? Finding.exact(repeating, found.estimate())
        : found.with(bounded(found.estimate(), known));
  }

  private static Estimate search(Job job, Allowance allowance, Optional<int[]> allowed) {
    Model model = job.model();
    if (allowed.isEmpty() && Models.mayHaveZeros(model)) {
      return Estimate.of(Basis.HEURISTIC);
    }
    int[] state = allowed.orElseGet(() -> new int[model.variableCount()]);
    if (job.task() != Task.OPTIMUM) {
      return CountRoute.run(
          allowance,
          state,
          own -> job.settings().method() == Method.EXACT || ExactFirst.isCheap(own));
    }
    Settings opening =
        Settings.defaults()
            .withMethod(Method.SEARCH)
            .withTop(job.settings().top())
            .withMaxTable(job.maxTable())
            .withVector(job.settings().vector())
            .withChains(OPENING_ROUNDS)
            .withRounds(OPENING_ROUNDS);
    List<Draw> best =
        new SearchSolver()
            .solve(allowance.stage().by(job.workers().fork("proof")).with(opening))
            .estimate()
            .get(Field.BEST_STATES);
    return ProofRoute.run(allowance, best.isEmpty() ? List.of(Draw.of(model, state)) : best);
  }

  private static Estimate bounded(Estimate found, Estimate known) {
    double lower = known.get(Field.LOG_Z_LOWER);
    double upper = known.get(Field.LOG_Z_UPPER);
    return (known.has(Field.LOG_Z_LOWER)
            ? found
                .with(Field.LOG_Z_LOWER, Math.max(lower, found.get(Field.LOG_Z_LOWER, lower)))
                .with(Field.LOG_Z_UPPER, Math.min(upper, found.get(Field.LOG_Z_UPPER, upper)))
            : found)
        .with(Field.ENERGY_LOWER, known.get(Field.ENERGY_LOWER));
  }
}

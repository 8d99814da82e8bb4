package org.lfis.parallel.internal.auto;

import java.util.List;
import java.util.Optional;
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
    if (!auto && job.settings().method() != Method.EXACT) {
      return method.solve(job);
    }
    boolean optimum = job.task() == Task.OPTIMUM;
    // The optimiser is the quicker way to a target.
    if (optimum
        && ((auto && job.settings().target().isPresent()) || !ProofRoute.suits(job.model()))) {
      return auto ? bounded(job, ProofRoute.bound(job), method) : method.solve(job);
    }
    Optional<Allowance> allowance = Allowance.of(job, () -> auto && !ExactFirst.isCheap(job));
    if (allowance.isEmpty()) {
      return method.solve(job);
    }
    job.workers().report("clause search", 0);
    Estimate known = search(job, allowance.get(), allowed);
    Settings repeating = job.settings().withRounds(allowance.get().rounds());
    if (known.basis() != Basis.HEURISTIC) {
      return Finding.exact(
          repeating,
          auto
              ? known.note("Chose exact, because a search of the model's clauses finished.")
              : known);
    }
    Finding found =
        bounded(job, known, auto ? method : same -> ExactSolver.afterSearch(allowance.get()));
    return found.verdict().level() == Verdict.Level.EXACT
        ? Finding.exact(repeating, found.estimate())
        : found;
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

  /** The method's answer, with the tighter of its bounds and the known ones unless it is exact. */
  private static Finding bounded(Job job, Estimate known, Solver method) {
    Finding found = method.solve(job);
    if (found.verdict().level() == Verdict.Level.EXACT) {
      return found;
    }
    Estimate all = found.estimate().with(Field.ENERGY_LOWER, known.get(Field.ENERGY_LOWER));
    double lower = known.get(Field.LOG_Z_LOWER);
    double upper = known.get(Field.LOG_Z_UPPER);
    return found.with(
        known.has(Field.LOG_Z_LOWER)
            ? all.with(Field.LOG_Z_LOWER, Math.max(lower, all.get(Field.LOG_Z_LOWER, lower)))
                .with(Field.LOG_Z_UPPER, Math.min(upper, all.get(Field.LOG_Z_UPPER, upper)))
            : all);
  }
}

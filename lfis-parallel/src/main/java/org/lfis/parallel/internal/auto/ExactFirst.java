package org.lfis.parallel.internal.auto;

import java.util.Optional;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.exact.ExactSolver;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.search.SearchSolver;

/** Exact when that is cheap; else the search, or the estimator that pilots choose. */
final class ExactFirst implements Solver {
  /** The single-core seconds that an exact answer may cost without a time limit. */
  private static final double EXACT_SECONDS = 5;

  private static final double EXACT_SHARE = 0.8;

  /** On larger models, just pricing elimination takes longer than reaching most targets. */
  private static final int MOST_EXACT_WITH_TARGET = 500;

  @Override
  public Finding solve(Job job) {
    if (job.task() == Task.OPTIMUM
        && job.settings().target().isPresent()
        && job.model().variableCount() > MOST_EXACT_WITH_TARGET) {
      return search(job).note("Chose search, because it can stop at the target.");
    }
    Optional<Finding> exact = exact(job);
    if (exact.isPresent()) {
      return exact.get().note("Chose exact, because it is cheap for this model.");
    }
    return job.task() == Task.OPTIMUM
        ? search(job).note("Chose search, because an exact answer would cost too much.")
        : new AutoSolver().solve(job);
  }

  private static Finding search(Job job) {
    return new SearchSolver()
        .solve(job.with(job.settings().withMethod(Method.SEARCH), job.deadline()));
  }

  private static Optional<Finding> exact(Job job) {
    double seconds =
        job.deadline().limited()
            ? 0.5 * job.deadline().remaining() * Math.sqrt(job.workers().threads())
            : EXACT_SECONDS;
    // The search is good enough that a proof of its answer is worth only a short wait.
    double budget = job.task() == Task.OPTIMUM ? 0.2 * seconds : seconds;
    Job attempt =
        job.with(
            job.settings().withMethod(Method.EXACT),
            job.deadline().share(job.task() == Task.OPTIMUM ? EXACT_SHARE / 2 : EXACT_SHARE));
    return ExactSolver.within(attempt, budget);
  }
}

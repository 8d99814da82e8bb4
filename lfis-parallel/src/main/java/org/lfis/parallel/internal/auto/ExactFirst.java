package org.lfis.parallel.internal.auto;

import java.util.Optional;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.exact.EliminationRoute;
import org.lfis.parallel.internal.exact.EnumerationRoute;
import org.lfis.parallel.internal.exact.ExactSolver;
import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Pace;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.search.SearchSolver;

/** Exact when that is cheap; else the search, or the estimator that pilots choose. */
final class ExactFirst implements Solver {
  /** The single-core seconds that an exact answer may cost without a time limit. */
  private static final double EXACT_SECONDS = 5;

  /** The part of a time limit that an optimiser spends on trying for a proof first. */
  private static final double OPTIMUM_SHARE = 0.4;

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

  /** Whether an exact answer is expected in time, without trying for one. */
  static boolean isCheap(Job job) {
    return Math.min(new EliminationRoute(job).seconds(), new EnumerationRoute(job).seconds())
        <= budget(job);
  }

  private static double budget(Job job) {
    double seconds =
        job.deadline().limited()
            ? 0.5 * job.deadline().remaining() * Math.sqrt(job.workers().threads())
            : EXACT_SECONDS;
    // The search is good enough that a proof of its answer is worth only a short wait.
    return job.task() == Task.OPTIMUM ? 0.2 * seconds : seconds;
  }

  private static Optional<Finding> exact(Job job) {
    Deadline until =
        job.task() == Task.OPTIMUM ? job.deadline().share(OPTIMUM_SHARE) : job.deadline();
    Job attempt =
        job.by(job.workers().paced(new Pace(until)))
            .with(job.settings().withMethod(Method.EXACT), until);
    return ExactSolver.within(attempt, budget(job));
  }
}

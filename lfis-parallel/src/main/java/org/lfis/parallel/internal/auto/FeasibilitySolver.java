package org.lfis.parallel.internal.auto;

import java.util.List;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.simplify.Backtracking;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Verdict;

/** Settles first whether any state is allowed, which a sampler that finds none cannot tell. */
public record FeasibilitySolver(Solver method) implements Solver {
  /** Table entries, about a second's worth. */
  private static final long USUAL_WORK = 300_000_000;

  private static final double SHARE_OF_TIME = 0.25;

  @Override
  public Finding solve(Job job) {
    if (job.settings().method() == Method.EXACT
        || !(job.model() instanceof FactorGraph graph)
        || !Models.mayHaveZeros(graph)) {
      return method.solve(job);
    }
    Job search = job.with(job.settings(), job.deadline().share(SHARE_OF_TIME));
    Backtracking.Outcome outcome =
        Backtracking.search(
            graph,
            job.deadline().limited() ? Long.MAX_VALUE : USUAL_WORK,
            job.workers().stream("feasibility"),
            search::mustStop);
    if (outcome.impossible()) {
      return Finding.impossible(job.settings());
    }
    Finding found = method.solve(job);
    if (outcome.state().isEmpty() || found.verdict().level() == Verdict.Level.EXACT) {
      return found;
    }
    Draw witness = Draw.of(graph, outcome.state().get());
    Estimate cleared = found.estimate().without(Field.DIAGNOSTICS);
    if (job.task() == Task.OPTIMUM && cleared.get(Field.BEST_STATES).isEmpty()) {
      return found.with(
          cleared.with(Field.BEST_STATES, List.of(witness)).diagnosed(Incident.BACKTRACKED_STATE));
    }
    return cleared.get(Field.LOG_Z) == Double.NEGATIVE_INFINITY
        ? found.with(
            cleared
                .with(Field.LOG_Z, Maths.logWeight(job.beta(), witness.energy()))
                .diagnosed(Incident.BACKTRACKED_MASS))
        : found;
  }
}

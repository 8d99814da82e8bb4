package org.lfis.parallel;

import java.util.List;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.Backtracking;
import org.lfis.model.internal.Maths;
import org.lfis.model.internal.Models;

/** Settles first whether any state is allowed, which a sampler that finds none cannot tell. */
record FeasibilitySolver(Solver method) implements Solver {
  /** Table entries, about a second's worth. */
  private static final long USUAL_WORK = 300_000_000;

  private static final double SHARE_OF_TIME = 0.25;

  @Override
  public Result.Builder solve(Job job) {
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
      return Completion.impossible(job.settings());
    }
    Result.Builder found = method.solve(job);
    if (outcome.state().isEmpty() || found.status == Status.EXACT) {
      return found;
    }
    Sample witness = new Sample(outcome.state().get(), graph.energy(outcome.state().get()), 0);
    if (job.task() == Task.OPTIMUM && found.bestStates.isEmpty()) {
      found.warnings.clear();
      found
          .bestStates(List.of(witness))
          .warn(
              "The method found no allowed state. This one is from a backtracking search, and is"
                  + " not optimised.");
    } else if (found.logZ.orElse(0) == Double.NEGATIVE_INFINITY) {
      found.warnings.clear();
      found.status = Status.UNCONVERGED;
      found
          .logZ(Maths.logWeight(job.beta(), witness.energy()))
          .warn(
              "The method found no allowed state, but a backtracking search did, so Z is not 0."
                  + " This ln Z is that one state's, a lower bound. Try more time, or another"
                  + " method.");
    }
    return found;
  }
}

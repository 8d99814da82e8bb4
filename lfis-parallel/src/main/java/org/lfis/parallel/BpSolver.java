package org.lfis.parallel;

import org.lfis.model.FactorGraph;
import org.lfis.model.internal.Models;
import org.lfis.weighting.internal.BeliefPropagation;

/** Belief propagation until its messages settle. */
final class BpSolver implements Solver {
  private static final int USUAL_ITERATIONS = 1000;
  private static final double USUAL_DAMPING = 0.5;
  private static final double SETTLED = 1e-10;

  @Override
  public Result.Builder solve(Job job) {
    FactorGraph graph =
        Models.asFactorGraph(job.model())
            .orElseThrow(
                () ->
                    new RefusedException(
                        "method bp needs a model made of tables; use smc or stratified"));
    BeliefPropagation bp =
        new BeliefPropagation(graph, job.beta(), job.workers().stream("messages"));
    int most = job.settings().steps().orElse(USUAL_ITERATIONS);
    double damping = job.settings().damping().orElse(USUAL_DAMPING);
    int done = 0;
    boolean settled;
    do {
      settled = bp.iterate(damping) < SETTLED;
      job.workers().report("belief propagation", (double) ++done / most);
    } while (!settled && done < most && !job.mustStop());
    Result.Builder found =
        new Result.Builder(
                job.settings().withSteps(done).withDamping(damping),
                settled ? Status.APPROXIMATE : Status.UNCONVERGED)
            .logZ(bp.betheLogZ())
            .marginals(bp.marginals())
            .meanEnergy(bp.meanEnergy());
    if (!job.observables().isEmpty()) {
      found.warn("Belief propagation gives no expectations of observables.");
    }
    return settled
        ? found
        : found.warn(
            "The messages did not converge in "
                + done
                + " iterations. Try more damping or steps, or another method.");
  }
}

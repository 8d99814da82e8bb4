package org.lfis.parallel.internal.bp;

import java.util.List;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.variational.BeliefPropagation;
import org.lfis.parallel.RefusedException;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.estimate.Tables;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.UnsettledMessages;

/** Belief propagation until its messages settle. */
public final class BpSolver {
  private static final int USUAL_ITERATIONS = 1000;
  private static final double USUAL_DAMPING = 0.5;
  private static final double SETTLED = 1e-10;

  private BpSolver() {}

  public static Finding solve(Job job) {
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
      settled = bp.iterate(damping, SETTLED);
      job.workers().report("belief propagation", (double) ++done / most);
    } while (!settled && done < most && !job.mustStop());
    BeliefPropagation.Bethe bethe = bp.bethe();
    return new Finding(
        job.settings().withSteps(done).withDamping(damping),
        Estimate.of(Basis.HEURISTIC)
            .with(Field.LOG_Z, Measured.of(bethe.logZ()))
            .with(Field.MARGINALS, Tables.of(bp.marginals()))
            .with(Field.PAIRS, Tables.of(job.settings().pairs() ? bp.pairs() : List.of()))
            .with(Field.MEAN_ENERGY, Measured.of(bethe.meanEnergy()))
            .diagnosedIf(!job.observables().isEmpty(), Incident.NO_EXPECTATIONS)
            .diagnosedIf(!settled, new UnsettledMessages(done)));
  }
}

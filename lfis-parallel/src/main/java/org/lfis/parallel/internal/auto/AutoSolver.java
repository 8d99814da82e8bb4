package org.lfis.parallel.internal.auto;

import java.util.List;
import java.util.Optional;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.guided.GuidedSolver;
import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.estimate.Doubt;
import org.lfis.weighting.internal.verdict.Incident;

/**
 * Pilots choose an estimator. The pilots take no part in the answer, so choosing does not bias it.
 */
final class AutoSolver implements Solver {

  private static final List<Method> ESTIMATORS =
      List.of(Method.GUIDED, Method.SMC, Method.STRATIFIED);

  private static final double PILOT_SHARE = 0.1;
  private static final double GUIDE_SHARE = 0.6;

  private static final double MOST_PILOT_SECONDS = 20;

  /** Shorter work ends before the JIT compiler has made a vector kernel fast. */
  private static final double VECTOR_WARM_UP_SECONDS = 1.5;

  @Override
  public Finding solve(Job job) {
    Pilots pilots = new Pilots();
    Optional<GuidedSolver.Trials> trials =
        job.structure().suitsGuide() && LayerSolver.layer(job).isEmpty()
            ? GuidedSolver.trials(job, job.deadline().share(GUIDE_SHARE))
                .filter(GuidedSolver.Trials::whole)
            : Optional.empty();
    trials.ifPresent(known -> pilots.add(known.asPilot(job.settings())));
    pilots.add(pilot(job, Method.SMC));
    pilots.add(pilot(job, Method.STRATIFIED));
    Method chosen =
        ESTIMATORS.get(
            (int) job.workers().remember("method", () -> ESTIMATORS.indexOf(pilots.favourite())));
    Finding found =
        chosen == Method.GUIDED && trials.isPresent()
            ? GuidedSolver.solve(job, trials.get())
            : run(chosen, job);
    boolean cutShort = found.verdict().has(Doubt.Weight.UNFINISHED) || job.workers().cancelled();
    Optional<Finding> better =
        cutShort && job.task() == Task.LOG_Z ? pilots.above(found) : Optional.empty();
    return better
        .map(
            pilot ->
                new Finding(
                    job.settings().withMethod(pilot.settings().method()),
                    pilot.estimate().diagnosed(Incident.PILOT_ONLY)))
        .orElseGet(() -> pilots.review(found));
  }

  private static Finding run(Method method, Job job) {
    return Solvers.of(method, job.task())
        .solve(job.with(job.settings().withMethod(method), job.deadline()));
  }

  private static Finding pilot(Job job, Method method) {
    // Too few chains say nothing, so that pilot has a least size, and longer to reach it.
    Deadline deadline =
        job.deadline()
            .share(method == Method.STRATIFIED ? 3 * PILOT_SHARE : PILOT_SHARE)
            .within(MOST_PILOT_SECONDS);
    boolean vector =
        job.settings().vector()
            && method == Method.SMC
            && deadline.remaining() > VECTOR_WARM_UP_SECONDS;
    Settings settings =
        Settings.defaults()
            .withMethod(method)
            .withBeta(job.beta())
            .withMaxTable(job.maxTable())
            .withVector(vector);
    return Solvers.of(method, Task.LOG_Z).solve(job.pilot("pilot " + method, settings, deadline));
  }
}

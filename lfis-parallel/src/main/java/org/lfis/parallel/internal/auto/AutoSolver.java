package org.lfis.parallel.internal.auto;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.guided.GuidedSolver;
import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.sampler.internal.flip.FlipKernels;
import org.lfis.weighting.internal.estimate.Doubt;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Overlap;

/**
 * Pilots choose an estimator. The pilots take no part in the answer, so choosing does not bias it.
 */
final class AutoSolver implements Solver {

  private static final List<Method> ESTIMATORS =
      List.of(Method.GUIDED, Method.SMC, Method.STRATIFIED, Method.TEMPERING);

  private static final double PILOT_SHARE = 0.1;
  private static final double GUIDE_SHARE = 0.6;

  private static final double MOST_PILOT_SECONDS = 20;

  /** Without fields, a guide has nothing to go by and the mass lies in many valleys alike. */
  private static final int MOST_RIVALLED_WITHOUT_FIELDS = 500;

  /**
   * On larger models without zeros, annealing's rivals cost more to try than they are likely to
   * gain.
   */
  private static final int MOST_RIVALLED_VARIABLES = 2500;

  /** On larger models a pilot of tempering is too short for its replicas to come round. */
  private static final int MOST_TEMPERED_VARIABLES = 200;

  /** The flips of the least pilot of large flips, for each variable. */
  private static final double PILOT_FLIPS = 5.0 * Overlap.LEAST_CHAINS;

  /** What that pilot may cost without a time limit. */
  private static final double UNTIMED_PILOT_SECONDS = 2;

  /** Shorter work ends before the JIT compiler has made a vector kernel fast. */
  private static final double VECTOR_WARM_UP_SECONDS = 5;

  @Override
  public Finding solve(Job job) {
    boolean zeros = Models.mayHaveZeros(job.model());
    boolean rivalled = zeros || suitsRivals(job.model());

    Pilots pilots = new Pilots(zeros);
    Optional<GuidedSolver.Trials> trials = rivalled ? guideTrials(job) : Optional.empty();
    trials.ifPresent(known -> pilots.add(known.asPilot(job.settings())));
    if (rivalled && affordsLargeFlips(job)) {
      pilots.add(pilot(job, Method.STRATIFIED));
    }
    if (pilots.rivalAnnealing()) {
      pilots.add(pilot(job, Method.SMC));
      if (!pilots.anyPromising() && job.model().variableCount() <= MOST_TEMPERED_VARIABLES) {
        pilots.add(pilot(job, Method.TEMPERING));
      }
    }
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

  private static boolean suitsRivals(Model model) {
    int count = model.variableCount();
    boolean noFields =
        model instanceof IsingModel ising
            && IntStream.range(0, count).allMatch(spin -> ising.field(spin) == 0);
    return count <= (noFields ? MOST_RIVALLED_WITHOUT_FIELDS : MOST_RIVALLED_VARIABLES);
  }

  private static Optional<GuidedSolver.Trials> guideTrials(Job job) {
    return job.structure().suitsGuide() && LayerSolver.layer(job).isEmpty()
        ? GuidedSolver.trials(job, job.deadline().share(GUIDE_SHARE))
            .filter(GuidedSolver.Trials::whole)
        : Optional.empty();
  }

  private static boolean affordsLargeFlips(Job job) {
    Model walked = LayerSolver.layer(job).map(Model.class::cast).orElse(job.model());
    double seconds =
        job.deadline().limited()
            ? PILOT_SHARE * job.deadline().remaining() * job.workers().threads()
            : UNTIMED_PILOT_SECONDS;
    return Models.mayHaveZeros(job.model())
        || PILOT_FLIPS * walked.variableCount() * FlipKernels.nanosPerFlip(walked) <= 1e9 * seconds;
  }

  private static Finding run(Method method, Job job) {
    return Solvers.of(method, job.task())
        .solve(job.with(job.settings().withMethod(method), job.deadline()));
  }

  private static Finding pilot(Job job, Method method) {
    // Among zeros, chains are slow to find their feet, and annealing is the weaker rival.
    boolean patient = method == Method.STRATIFIED && Models.mayHaveZeros(job.model());
    Deadline deadline =
        job.deadline().share(patient ? 3 * PILOT_SHARE : PILOT_SHARE).within(MOST_PILOT_SECONDS);
    boolean vector =
        job.settings().vector()
            && method != Method.STRATIFIED
            && job.deadline().remaining() > VECTOR_WARM_UP_SECONDS;
    Settings settings =
        Settings.defaults()
            .withMethod(method)
            .withBeta(job.beta())
            .withMaxTable(job.maxTable())
            .withVector(vector);
    return Solvers.of(method, Task.LOG_Z).solve(job.pilot("pilot " + method, settings, deadline));
  }
}

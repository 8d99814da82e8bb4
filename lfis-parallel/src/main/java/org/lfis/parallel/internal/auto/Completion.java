package org.lfis.parallel.internal.auto;

import java.util.List;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.simplify.Reduction;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.average.Resampling;
import org.lfis.weighting.internal.average.WeightedDraws;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Verdict;

/** The steps around every method: the answer to a trivial model, averages, and the way back. */
public final class Completion {
  private Completion() {}

  /** Answers in the variables of the caller's model, of which the job has the reduced form. */
  public static Finding solve(Solver solver, Job job, Reduction reduction) {
    Finding solved = job.model().variableCount() == 0 ? determined(job) : solver.solve(job);
    Estimate found = summarised(solved.estimate(), job);
    List<Draw> samples = found.get(Field.SAMPLES);
    if (job.task() == Task.SAMPLES && job.settings().resample().isPresent()) {
      int count = job.settings().resample().getAsInt();
      Job.requireHeap(count * (8.0 * job.model().variableCount() + 128), count + " samples");
      samples = Resampling.independent(samples, count, job.workers().stream("resample"));
    }
    double[][] marginals = found.get(Field.MARGINALS);
    boolean hasMarginals =
        job.task() == Task.MARGINALS && (marginals.length > 0 || !samples.isEmpty());
    return solved.with(
        found
            .with(Field.MARGINALS, hasMarginals ? reduction.lift(marginals) : new double[0][])
            .with(Field.SAMPLES, lifted(samples, reduction))
            .with(Field.BEST_STATES, lifted(found.get(Field.BEST_STATES), reduction))
            .diagnosedIf(
                job.workers().cancelled() && solved.verdict().level() != Verdict.Level.EXACT,
                Incident.CANCELLED));
  }

  /** The answer when simplifying leaves no variable free. */
  private static Finding determined(Job job) {
    Draw only = Draw.of(job.model(), new int[0]);
    if (only.energy() == Double.POSITIVE_INFINITY) {
      return Finding.impossible(job.settings());
    }
    Estimate found =
        job.task() == Task.OPTIMUM
            ? Estimate.optimum(List.of(only))
            : Estimate.exactLogZ(Maths.logWeight(job.beta(), only.energy()))
                .with(Field.SAMPLES, List.of(only));
    return Finding.exact(
        job.settings(), found.note("No variable is left free, so there is one state."));
  }

  /** Normalises the samples, and works out the averages that the job asks for. */
  static Estimate summarised(Estimate found, Job job) {
    List<Draw> samples = WeightedDraws.normalised(found.get(Field.SAMPLES));
    Estimate normalised = found.with(Field.SAMPLES, samples);
    return job.task() == Task.MARGINALS && !samples.isEmpty()
        ? WeightedDraws.averaged(normalised, job.model(), job.observables())
        : normalised;
  }

  private static List<Draw> lifted(List<Draw> draws, Reduction reduction) {
    return draws.stream()
        .map(d -> new Draw(reduction.lift(d.state()), d.energy(), d.logWeight()))
        .toList();
  }

  /** The method with the steps that come before and after any. */
  public static Solver solver(Method method, Task task) {
    return new FeasibilitySolver(Solvers.of(method, task));
  }
}

package org.lfis.parallel.internal.auto;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.simplify.Reduction;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.witness.Examination;
import org.lfis.sampler.internal.chain.EnergyScale;
import org.lfis.weighting.internal.average.ErrorBars;
import org.lfis.weighting.internal.average.Resampling;
import org.lfis.weighting.internal.average.WeightedDraws;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Rounding;
import org.lfis.weighting.internal.verdict.Verdict;

/** The steps around every method: the answer to a trivial model, averages, and the way back. */
public final class Completion {
  private Completion() {}

  /** Answers in the variables of the caller's model, of which the job has the reduced form. */
  public static Finding solve(Job job, Reduction reduction) {
    if (job.model().variableCount() == 0) {
      return lifted(finished(determined(job), job), job, reduction);
    }
    Solver whole =
        attempt ->
            finished(
                solver(attempt.settings().method(), attempt.task())
                    .solve(Examination.leavingTime(attempt)),
                attempt);
    boolean escalates =
        job.settings().targetError().isPresent()
            && job.task() != Task.OPTIMUM
            && job.settings().method() != Method.EXACT;
    return lifted(escalates ? Escalation.solve(job, whole) : whole.solve(job), job, reduction);
  }

  /** Adds the averages, their errors, the bounds and a witness's word. */
  static Finding finished(Finding solved, Job job) {
    Finding found = solved.with(withErrors(solved.estimate(), job));
    if (job.task() != Task.OPTIMUM && found.estimate().basis() == Basis.SAMPLED) {
      found = Examination.of(job, found, witness -> withErrors(witness, job));
    } else if (found.estimate().basis() == Basis.EXACT && found.estimate().has(Field.LOG_Z)) {
      double logZ = found.estimate().get(Field.LOG_Z);
      found =
          found.with(found.estimate().with(Field.LOG_Z_LOWER, logZ).with(Field.LOG_Z_UPPER, logZ));
    }
    Estimate all =
        job.task() == Task.MARGINALS
            ? ErrorBars.withEntropy(withPairs(found.estimate(), job), job.beta())
            : found.estimate();
    return found.with(
        all.diagnosedIf(
            job.workers().cancelled() && found.verdict().level() != Verdict.Level.EXACT,
            Incident.CANCELLED));
  }

  private static Estimate withErrors(Estimate solved, Job job) {
    Estimate found = summarised(solved, job);
    if (found.basis() == Basis.EXACT) {
      boolean drawn =
          solved.get(Field.EXPECTATIONS).isEmpty() && !found.get(Field.EXPECTATIONS).isEmpty();
      return drawn ? ErrorBars.ofExactDraws(found, job.observables()) : found;
    }
    if (found.basis() != Basis.SAMPLED) {
      return found;
    }
    Rounding rounding = Rounding.of(found);
    found = rounding.floor(found).diagnosedIf(job.task() != Task.LOG_Z, rounding);
    // A curve's warmer points have no marginals, and bring their own allowance for unseen states.
    return job.task() == Task.MARGINALS
            && found.get(Field.MARGINALS).length > 0
            && found.has(Field.MEAN_ENERGY)
        ? ErrorBars.completed(found, job.beta(), EnergyScale.of(job.model()), job.observables())
        : found;
  }

  private static Estimate withPairs(Estimate found, Job job) {
    if (!job.settings().pairs()
        || !found.get(Field.PAIRS).isEmpty()
        || found.get(Field.SAMPLES).isEmpty()) {
      return found;
    }
    return WeightedDraws.withPairs(found, job.model());
  }

  static Finding lifted(Finding finished, Job job, Reduction reduction) {
    Estimate found = finished.estimate();
    List<Draw> samples =
        job.task() == Task.SAMPLES ? rows(found.get(Field.SAMPLES), job) : found.get(Field.SAMPLES);
    double[][] reduced = found.get(Field.MARGINALS);
    boolean hasMarginals =
        job.task() == Task.MARGINALS && (reduced.length > 0 || !samples.isEmpty());
    double[][] marginals = hasMarginals ? reduction.lift(reduced) : new double[0][];
    return finished.with(
        found
            .with(Field.MARGINALS, marginals)
            .with(Field.SAMPLES, lifted(samples, reduction))
            .with(Field.BEST_STATES, lifted(found.get(Field.BEST_STATES), reduction)));
  }

  /** Equally weighted rows come in a random order, so that any first few are a fair sample too. */
  private static List<Draw> rows(List<Draw> samples, Job job) {
    UniformRandomProvider random = job.workers().stream("resample");
    if (job.settings().resample().isEmpty()) {
      boolean inOrderOfChains = job.settings().method() == Method.LFIS;
      return !inOrderOfChains && Resampling.equallyWeighted(samples)
          ? Resampling.inRandomOrder(samples, random)
          : samples;
    }
    int count = job.settings().resample().getAsInt();
    Job.requireHeap(count * (8.0 * job.model().variableCount() + 128), count + " samples");
    return Resampling.independent(samples, count, random);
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
  static Solver solver(Method method, Task task) {
    return new FeasibilitySolver(Solvers.of(method, task));
  }
}

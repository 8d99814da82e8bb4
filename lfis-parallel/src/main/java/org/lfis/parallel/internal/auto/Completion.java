package org.lfis.parallel.internal.auto;

import java.util.List;
import java.util.function.UnaryOperator;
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
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.estimate.Tables;
import org.lfis.weighting.internal.verdict.DrawnExpectations;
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
    } else if (solved.estimate().basis() == Basis.EXACT && found.estimate().has(Field.LOG_Z)) {
      double logZ = found.estimate().value(Field.LOG_Z);
      found =
          found.with(found.estimate().with(Field.LOG_Z_LOWER, logZ).with(Field.LOG_Z_UPPER, logZ));
    }
    Estimate all =
        job.task() == Task.MARGINALS
            ? ErrorBars.withEntropy(withPairs(found.estimate(), job), job.beta())
            : found.estimate();
    return found.with(
        all.diagnosedIf(
            job.workers().cancelled() && solved.verdict().level() != Verdict.Level.EXACT,
            Incident.CANCELLED));
  }

  private static Estimate withErrors(Estimate solved, Job job) {
    Estimate found = summarised(solved, job);
    if (found.basis() == Basis.EXACT) {
      return job.task() == Task.MARGINALS && !found.get(Field.SAMPLES).isEmpty()
          ? ownedUp(solved, found, job)
          : found;
    }
    if (found.basis() != Basis.SAMPLED) {
      return found;
    }
    Rounding rounding = Rounding.of(found);
    found = rounding.floor(found).diagnosedIf(job.task() != Task.LOG_Z, rounding);
    // A curve's warmer points have no marginals, and bring their own allowance for unseen states.
    return job.task() == Task.MARGINALS && found.has(Field.MARGINALS)
        ? ErrorBars.withUnseen(found, job.beta(), EnergyScale.of(job.model()), job.observables())
        : found;
  }

  /**
   * Says what an exact method left to its draws. Drawn tables take the status {@code exact} away.
   */
  private static Estimate ownedUp(Estimate solved, Estimate averaged, Job job) {
    int draws = averaged.get(Field.SAMPLES).size();
    if (solved.has(Field.MARGINALS) && (solved.has(Field.PAIRS) || !job.settings().pairs())) {
      return averaged.diagnosedIf(
          solved.get(Field.EXPECTATIONS).size() < job.observables().size(),
          new DrawnExpectations(draws));
    }
    UnaryOperator<Measured> certain = known -> new Measured(known.value(), 0);
    return averaged
        .restingOn(Basis.EXACT_DRAWS)
        .map(Field.MEAN_ENERGY, certain)
        .map(Field.ENERGY_VARIANCE, certain)
        .map(Field.ENTROPY, certain)
        .map(Field.MARGINALS, known -> new Tables<>(known.entries(), known.errorOr(0)))
        .note(
            "The "
                + (solved.has(Field.MARGINALS) ? "pairs" : "marginals")
                + " are shares of "
                + draws
                + " exact draws; what has an error of 0 is exact.");
  }

  private static Estimate withPairs(Estimate found, Job job) {
    if (!job.settings().pairs() || found.has(Field.PAIRS) || found.get(Field.SAMPLES).isEmpty()) {
      return found;
    }
    return WeightedDraws.withPairs(found, job.model());
  }

  static Finding lifted(Finding finished, Job job, Reduction reduction) {
    Estimate found = finished.estimate();
    List<Draw> samples =
        job.task() == Task.SAMPLES ? rows(found.get(Field.SAMPLES), job) : found.get(Field.SAMPLES);

    return finished.with(
        (job.task() == Task.MARGINALS ? found : found.without(Field.MARGINALS))
            .map(Field.MARGINALS, known -> known.laidOut(reduction.lift(known.entries())))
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
    if (job.task() == Task.MARGINALS) {
      found =
          found
              .with(Field.MARGINALS, Tables.of(new double[0][]))
              .with(Field.PAIRS, Tables.of(List.of()))
              .with(Field.MEAN_ENERGY, Measured.of(only.energy()))
              .with(Field.ENERGY_VARIANCE, Measured.of(0))
              .with(
                  Field.EXPECTATIONS,
                  job.observables().stream()
                      .map(h -> Measured.of(h.applyAsDouble(only.state())))
                      .toList());
    }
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

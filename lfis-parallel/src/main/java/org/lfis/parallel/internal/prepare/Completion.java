package org.lfis.parallel.internal.prepare;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.simplify.Reduction;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Task;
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

/** The steps around every method: the answer to a trivial model, averages, and the way back. */
public final class Completion {
  private Completion() {}

  /** Adds the averages and their errors, also at a curve's warmer β. */
  public static Estimate averaged(Estimate solved, Job job) {
    return solved.everywhere(
        job.beta(), (beta, point) -> withErrors(point, job.with(job.settings().withBeta(beta))));
  }

  /** Adds what follows from the averages, once no check can change those. */
  public static Finding finished(Finding found, Job job) {
    Estimate all = found.estimate();
    boolean proven = all.basis() == Basis.EXACT || all.basis() == Basis.EXACT_DRAWS;
    if (proven) {
      all =
          all.with(Field.LOG_Z_LOWER, all.value(Field.LOG_Z))
              .with(Field.LOG_Z_UPPER, all.value(Field.LOG_Z));
    }
    if (job.task() == Task.MARGINALS) {
      all = ErrorBars.withEntropy(withPairs(all, job), job.beta());
    }
    return found.with(
        all.diagnosedIf(
            job.workers().cancelled() && !(proven && found.verdict().trusted()),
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

  /** The answer in the variables of the caller's model, of which the job has the reduced form. */
  public static Finding lifted(Finding finished, Job job, Reduction reduction) {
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
    job.requireHeapFor(count);
    return Resampling.independent(samples, count, random);
  }

  /** The answer when simplifying leaves no variable free. */
  public static Finding determined(Job job) {
    Draw only = Draw.of(job.model(), new int[0]);
    if (only.energy() == Double.POSITIVE_INFINITY) {
      return Finding.impossible(job.settings());
    }
    Estimate found =
        job.task() == Task.OPTIMUM
            ? Estimate.optimum(List.of(only))
            : Estimate.ofOnlyState(only, job.beta())
                .with(
                    Field.EXPECTATIONS,
                    job.observables().stream()
                        .map(h -> Measured.of(h.applyAsDouble(only.state())))
                        .toList());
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
}

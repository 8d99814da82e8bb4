package org.lfis.parallel;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Short runs of several estimators of ln Z: which one to follow, and whether they contradict it.
 */
final class Pilots {
  private static final double ERRORS_APART = 4;
  private static final double LARGEST_PROMISING_ERROR = 0.25;
  private static final double STRATIFIED_HANDICAP = 2.5;

  /**
   * An unbiased Ẑ is e³ times too high at most once in 20 runs (Markov), whatever its error bar.
   */
  private static final double MARKOV_MARGIN = 3;

  private record Estimate(
      Method method, double logZ, double error, boolean converged, boolean hopeless) {
    static Estimate of(Result.Builder found) {
      return new Estimate(
          found.settings.method(),
          found.logZ.orElse(Double.NEGATIVE_INFINITY),
          found.standardError.orElse(1),
          found.status != Status.UNCONVERGED,
          found.hopeless);
    }

    /** Whether this shows the other to be too low. */
    boolean exceeds(Estimate other) {
      double noise = ERRORS_APART * Math.sqrt(error * error + other.error * other.error);
      return logZ - other.logZ
          > (converged ? noise : Math.min(noise + 0.1, noise / 2 + MARKOV_MARGIN));
    }

    /** An annealing pilot with a modest error converges once it has the whole budget. */
    boolean promising() {
      return converged || (method == Method.SMC && error < LARGEST_PROMISING_ERROR);
    }

    /** Eq. 14 is quadratic, so more time lowers the stratified error less than the others'. */
    double projectedError() {
      return method == Method.STRATIFIED ? STRATIFIED_HANDICAP * error : error;
    }

    String describe() {
      return Double.isInfinite(logZ)
          ? method + " nothing"
          : String.format(
              Locale.ROOT,
              "%s %.4f ± %.4f%s",
              method,
              logZ,
              error,
              converged ? "" : " (unconverged)");
    }
  }

  private final List<Result.Builder> results = new ArrayList<>();
  private final List<Estimate> estimates = Lists.transform(results, Estimate::of);

  void add(Result.Builder pilot) {
    results.add(pilot);
  }

  /** The highest of the pilots that show an answer to be too low. */
  Optional<Result.Builder> above(Result.Builder found) {
    return results.stream()
        .filter(pilot -> Estimate.of(pilot).exceeds(Estimate.of(found)))
        .max(Comparator.comparingDouble(pilot -> Estimate.of(pilot).logZ()));
  }

  /** Failing estimators fail low: of those not shown too low, the surest, or else the highest. */
  Method favourite() {
    return estimates.stream()
        .filter(estimate -> !estimate.hopeless() && !isBeaten(estimate))
        .min(
            Comparator.comparing((Estimate estimate) -> !estimate.promising())
                .thenComparingDouble(
                    e -> e.promising() ? e.projectedError() : e.error() - e.logZ()))
        .map(Estimate::method)
        .orElse(Method.SMC);
  }

  /** A short anneal may trail a hopeless pilot, but only the anneal gains much from more time. */
  private boolean isBeaten(Estimate estimate) {
    return estimates.stream()
        .anyMatch(
            other ->
                other.exceeds(estimate) && !(other.hopeless() && estimate.method() == Method.SMC));
  }

  /** Says why the method was chosen, and withdraws {@code converged} where a pilot disagrees. */
  void review(Result.Builder found) {
    found.note(
        "Chose "
            + found.settings.method()
            + " after pilots on streams of their own gave ln Z: "
            + estimates.stream().map(Estimate::describe).collect(Collectors.joining("; "))
            + ".");
    Estimate answer = Estimate.of(found);
    for (Estimate pilot : estimates) {
      boolean disagrees = pilot.exceeds(answer) || (pilot.converged() && answer.exceeds(pilot));
      if (disagrees && pilot.method() != answer.method() && found.status != Status.EXACT) {
        found.status = Status.UNCONVERGED;
        found.warn(
            "Two estimators disagree beyond their errors: a pilot gave "
                + pilot.describe()
                + ". The higher is the likelier; allow more time.");
      }
    }
  }
}

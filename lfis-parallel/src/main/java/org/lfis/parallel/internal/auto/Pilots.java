package org.lfis.parallel.internal.auto;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Doubt;
import org.lfis.weighting.internal.verdict.Claim;
import org.lfis.weighting.internal.verdict.SecondOpinions;

/**
 * Short runs of several estimators of ln Z: which one to follow, and whether they contradict it.
 */
final class Pilots {
  /** Ten times the work divides an error by over 3, which takes this one to where it is trusted. */
  private static final double LARGEST_PROMISING_ERROR = 0.35;

  private static final double STRATIFIED_HANDICAP = 2.5;

  /** An unconverged anneal that trails by less than this catches up when it is ten times slower. */
  private static final double RECOVERABLE_NATS = 10;

  private record Pilot(Finding found, Method method, Claim claim) {
    /** An annealing pilot with a modest error converges once it has the whole budget. */
    boolean promising() {
      return claim.converged() || (method == Method.SMC && claim.error() < LARGEST_PROMISING_ERROR);
    }

    /** Lower is better. Eq. 14 is quadratic, so time lowers the stratified error less. */
    double rank() {
      return promising()
          ? (method == Method.STRATIFIED ? STRATIFIED_HANDICAP : 1) * claim.error()
          : claim.error() - claim.logZ();
    }
  }

  private final List<Pilot> pilots = new ArrayList<>();

  /** Whether the model may have zeros, behind which a slower anneal gains little. */
  private final boolean zeros;

  Pilots(boolean zeros) {
    this.zeros = zeros;
  }

  private static Claim claim(Finding found) {
    return Claim.of(found.settings().method().toString(), found.estimate());
  }

  /** Leaves out unconverged tempering, which unlike the others can err high. */
  void add(Finding pilot) {
    if (pilot.settings().method() == Method.TEMPERING && !pilot.verdict().trusted()) {
      return;
    }
    pilots.add(new Pilot(pilot, pilot.settings().method(), claim(pilot)));
  }

  /** Whether any pilot so far could be preferred to annealing, which else needs no pilot. */
  boolean rivalAnnealing() {
    return pilots.stream().anyMatch(pilot -> !pilot.claim().hopeless());
  }

  boolean anyPromising() {
    return pilots.stream().anyMatch(Pilot::promising);
  }

  /** The highest of the pilots that show an answer to be too low. */
  Optional<Finding> above(Finding found) {
    return pilots.stream()
        .filter(pilot -> pilot.claim().exceeds(claim(found)))
        .max(Comparator.comparingDouble(pilot -> pilot.claim().logZ()))
        .map(Pilot::found);
  }

  /** Failing estimators fail low: of those not shown too low, the surest, or else the highest. */
  Method favourite() {
    return pilots.stream()
        .filter(pilot -> !pilot.claim().hopeless() && !isBeaten(pilot))
        .min(
            Comparator.comparing((Pilot pilot) -> !pilot.promising())
                .thenComparingDouble(
                    pilot -> pilot.rank() - (pilot.promising() ? 0 : recoverable(pilot))))
        .map(Pilot::method)
        .orElse(Method.SMC);
  }

  /** A short anneal may trail a hopeless pilot, but only the anneal gains much from more time. */
  private boolean isBeaten(Pilot pilot) {
    return pilots.stream()
        .map(Pilot::claim)
        .anyMatch(
            other ->
                other.exceeds(pilot.claim())
                    && (other.converged()
                        || other.logZ() - pilot.claim().logZ() > recoverable(pilot))
                    && !(other.hopeless() && pilot.method() == Method.SMC));
  }

  /** How much higher the whole budget may take a pilot's ln Z. */
  private double recoverable(Pilot pilot) {
    if (pilot.method() != Method.SMC || pilot.claim().converged() || zeros) {
      return 0;
    }
    // A pilot that had no time to cool says nothing against the method.
    return pilot.found().verdict().has(Doubt.Weight.UNFINISHED)
        ? Double.MAX_VALUE
        : RECOVERABLE_NATS;
  }

  /** Says why the method was chosen, and sets the pilots beside its answer. */
  Finding review(Finding found) {
    if (pilots.isEmpty()) {
      return found.note(
          "Chose "
              + found.settings().method()
              + ", because a pilot of another method would cost too much.");
    }
    List<Claim> claims = pilots.stream().map(Pilot::claim).toList();
    Finding noted =
        found.note(
            "Chose "
                + found.settings().method()
                + " after pilots on streams of their own gave ln Z: "
                + claims.stream().map(Claim::describe).collect(Collectors.joining("; "))
                + ".");
    return found.estimate().basis() == Basis.EXACT
        ? noted
        : noted.diagnosed(new SecondOpinions(claim(found), claims));
  }
}

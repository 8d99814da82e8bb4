package org.lfis.parallel.internal.schedule;

import java.util.Comparator;
import java.util.List;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.weighting.internal.estimate.Doubt;
import org.lfis.weighting.internal.verdict.Claim;

/**
 * What a method has shown in its pilot.
 *
 * @param gain how far its ln Z rose with its last growth, and so may rise again; infinite if its
 *     set-up left it no time to grow
 */
record Standing(Method method, Claim claim, boolean finished, double gain) {
  private static final double LARGEST_PROMISING_ERROR = 0.3;

  private static final double DECISIVE_ERROR = 0.02;

  /** An error within this factor of the best may yet overtake it. */
  private static final double CLOSE_ERRORS = 2.5;

  /**
   * Annealing gains the most from more work, so another must find this many more nats to lead it.
   */
  private static final double HEAD_START = 2;

  /** A pilot with a smaller error has stopped rising by leaps. */
  private static final double SETTLED_ERROR = 2;

  static Standing of(Method method, Finding found, double gain) {
    return new Standing(
        method,
        Claim.of(method.toString(), found.estimate()),
        !found.verdict().has(Doubt.Weight.UNFINISHED),
        gain);
  }

  /** Whether the whole budget should bring its error to where it is trusted. */
  boolean promising() {
    // The stratified error is mostly an allowance for unseen mass, which work shrinks but slowly.
    return claim.converged()
        || (method != Method.STRATIFIED && claim.error() < LARGEST_PROMISING_ERROR);
  }

  /** Whether it is so sure that annealing needs no second heat. */
  boolean decisive() {
    return claim.converged() && claim.error() < DECISIVE_ERROR;
  }

  /** That of annealing falls the fastest, as its kernels compile and its populations grow. */
  private double outlook() {
    return method == Method.SMC ? claim.error() / 2 : claim.error();
  }

  /** Failing estimators fail low, so one that another shows to be too low is out. */
  private boolean isBeatenBy(Standing other) {
    return other.claim.exceeds(claim)
        && (claim.converged()
            || (Double.isInfinite(gain) && other.claim.error() < SETTLED_ERROR)
            || other.claim.logZ() - claim.logZ() > gain);
  }

  /**
   * The methods that are still worth more work, the favourite first: the surest, or else the
   * highest.
   */
  static List<Standing> stillIn(List<Standing> all) {
    List<Standing> ranked =
        all.stream()
            .filter(
                own ->
                    own.finished
                        && !own.claim.hopeless()
                        && all.stream()
                            .noneMatch(other -> !other.claim.hopeless() && own.isBeatenBy(other)))
            .sorted(
                Comparator.comparing((Standing own) -> !own.promising())
                    .thenComparingDouble(
                        own ->
                            own.promising()
                                ? own.outlook()
                                : -own.claim.logZ() - (own.method == Method.SMC ? HEAD_START : 0)))
            .toList();
    return ranked.stream()
        .filter(
            own ->
                !ranked.get(0).promising()
                    || (Double.isInfinite(own.gain) && !ranked.get(0).decisive())
                    || own.outlook() <= CLOSE_ERRORS * ranked.get(0).outlook())
        .toList();
  }
}

package org.lfis.weighting.internal.verdict;

import java.util.List;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;

/**
 * Holds guided populations against the much smaller trial ones, to catch a shared blind spot.
 *
 * @param own the trial of the guide that was used
 */
public record GuideTrials(Spread main, Spread own, List<Spread> trials, int particles)
    implements Diagnostic {
  /** How many times smaller a trial population is. */
  public static final int SHRINKAGE = 8;

  private static final double ERRORS_APART = 4;

  /** Below this error the populations keep much the same particles, and so miss the same ones. */
  private static final double STEADY_ERROR = 1e-3;

  private static final double LARGEST_STEADY_GAP = 0.01;

  /** What growing from the trial's size gained, growing again might gain again. */
  private double gain() {
    return main.error() < STEADY_ERROR ? main.logZ() - own.logZ() : 0;
  }

  /**
   * The populations' error, widened by what they may all have missed, and a trial may have seen.
   */
  public double error() {
    return Math.max(main.error(), Double.isFinite(gain()) ? Math.abs(gain()) : 0);
  }

  /**
   * Whether the trials agreed among themselves on far too little. Such a guide hides mass from any
   * spread.
   */
  private boolean misleads() {
    return main.logZ() - own.logZ() > Claim.MARKOV_MARGIN && main.errorsAbove(own) > ERRORS_APART;
  }

  @Override
  public List<Doubt> doubts() {

    boolean beaten = trials.stream().anyMatch(trial -> trial.errorsAbove(main) > ERRORS_APART);
    // Steady populations share their blind spots, so a second guide must find the same mass.
    boolean alone = main.error() < STEADY_ERROR && trials.stream().filter(this::agrees).count() < 2;
    if (beaten || alone || misleads() || !(gain() <= LARGEST_STEADY_GAP)) {
      return List.of(
          Doubt.unsure("Smaller populations or another guide give another answer.", main.advice()));
    }
    return particles < SHRINKAGE
        ? List.of(
            Doubt.unsure(
                "Smaller populations cannot check these.",
                "Use at least " + SHRINKAGE + " chains."))
        : List.of();
  }

  private boolean agrees(Spread trial) {
    return main.errorsAbove(trial) < ERRORS_APART
        || main.logZ() - trial.logZ() < LARGEST_STEADY_GAP;
  }
}

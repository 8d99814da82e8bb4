package org.lfis.parallel;

import java.util.List;

/** Holds guided populations against the much smaller trial ones, to catch a shared blind spot. */
final class GuidedVerdict {
  private static final String ADVICE = "Try more time, more chains or a larger max-table.";
  private static final double ERRORS_APART = 4;

  /** Below this error the populations keep much the same particles, and so miss the same ones. */
  private static final double STEADY_ERROR = 1e-3;

  private static final double LARGEST_STEADY_GAP = 0.01;

  private GuidedVerdict() {}

  /** {@code logVisited} is the mass that short chains found, a proven lower bound. */
  static void judge(
      Result.Builder found,
      double[] logEstimates,
      double[] ownTrial,
      List<double[]> trials,
      double logVisited) {
    if (logEstimates.length == 0) {
      return;
    }
    Populations.judge(found, logEstimates, ADVICE);
    if (found.status != Status.CONVERGED) {
      return;
    }
    Populations main = Populations.of(logEstimates);
    boolean beaten =
        trials.stream().anyMatch(trial -> errorsAbove(Populations.of(trial), main) > ERRORS_APART);
    // What growing from the trial's size gained, growing again might gain again.
    double gain = main.error() < STEADY_ERROR ? main.logZ() - Populations.of(ownTrial).logZ() : 0;
    // Steady populations share their blind spots, so a second guide must find the same mass.
    boolean alone =
        main.error() < STEADY_ERROR
            && trials.stream()
                    .map(Populations::of)
                    .filter(
                        trial ->
                            errorsAbove(main, trial) < ERRORS_APART
                                || main.logZ() - trial.logZ() < LARGEST_STEADY_GAP)
                    .count()
                < 2;
    // Chains have other blind spots than any guide, so finding the same mass confirms it too.
    boolean confirmed = main.logZ() - logVisited < LARGEST_STEADY_GAP;
    if (logVisited > main.logZ() + 3 * main.error()) {
      found.status = Status.UNCONVERGED;
      found.warn("Short chains found states with more mass than this. Try method stratified.");
    } else if (beaten || (!confirmed && (alone || !(gain <= LARGEST_STEADY_GAP)))) {
      found.status = Status.UNCONVERGED;
      found.warn("Smaller populations or another guide give another answer. " + ADVICE);
    }
    found.standardError(
        Math.max(
            main.error(),
            confirmed
                ? Math.min(gain, main.logZ() - logVisited)
                : Double.isFinite(gain) ? gain : 0));
  }

  private static double errorsAbove(Populations a, Populations b) {
    return (a.logZ() - b.logZ()) / Math.sqrt(a.error() * a.error() + b.error() * b.error());
  }
}

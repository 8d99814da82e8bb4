package org.lfis.parallel.internal.run;

import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Verdict;

/**
 * What a solver hands back.
 *
 * @param settings they spell out the work done, so that they repeat the run with no time limit
 */
public record Finding(Settings settings, Estimate estimate) {
  public static Finding exact(Settings asked, Estimate estimate) {
    return new Finding(asked.withMethod(Method.EXACT), estimate);
  }

  /** The answer when Z is proven to be 0. */
  public static Finding impossible(Settings asked) {
    return exact(
        asked, Estimate.exactLogZ(Double.NEGATIVE_INFINITY).diagnosed(Incident.IMPOSSIBLE));
  }

  public Finding with(Estimate other) {
    return new Finding(settings, other);
  }

  public Finding note(String sentence) {
    return with(estimate.note(sentence));
  }

  public Finding diagnosed(Diagnostic diagnostic) {
    return with(estimate.diagnosed(diagnostic));
  }

  public Verdict verdict() {
    return Verdict.of(estimate);
  }
}

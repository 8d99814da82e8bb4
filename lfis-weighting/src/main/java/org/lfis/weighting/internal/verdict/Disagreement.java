package org.lfis.weighting.internal.verdict;

import java.util.List;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;

/**
 * An average beside an independent witness's.
 *
 * @param gap how far apart they are, beyond the witness's own error
 * @param scale what a gap is small beside: 1 for a probability
 */
public record Disagreement(String quantity, double gap, double error, double scale)
    implements Diagnostic {
  private static final double ERRORS_APART = 4;

  @Override
  public List<Doubt> doubts() {
    return gap > Math.max(MissedMass.HARMLESS * scale, ERRORS_APART * error)
        ? List.of(
            Doubt.unsure(
                    "An independent run from other modes disagrees about " + quantity + ".", "")
                .orTry("stratified", "tempering"))
        : List.of();
  }
}

package org.lfis.weighting.internal.verdict;

import java.util.List;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;

/**
 * How well independent searches agree on where the mass is.
 *
 * @param foundOnce the share of Z in valleys that only one search found
 * @param carrying about how many searches found the valleys that hold the mass
 */
public record Valleys(double foundOnce, double carrying) implements Diagnostic {
  private static final double MOST_FOUND_ONCE = 0.08;

  /** With nearly every valley a new one, there are far more than any run can find. */
  private static final double HOPELESS_FOUND_ONCE = 0.8;

  @Override
  public List<Doubt> doubts() {
    if (foundOnce > HOPELESS_FOUND_ONCE && carrying >= Spread.LEAST) {
      return List.of(
          new Doubt(
                  Doubt.Weight.HOPELESS,
                  "Nearly every search found another valley, so ln Z is probably far too low.",
                  "")
              .orTry("smc", "tempering"));
    }
    return foundOnce > MOST_FOUND_ONCE || carrying < Spread.LEAST / 2.0
        ? List.of(
            Doubt.unsure(
                    "Much of the mass is in valleys that few searches found, so others were probably missed.",
                    "Allow more time.")
                .orTry("smc"))
        : List.of();
  }
}

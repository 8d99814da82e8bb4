package org.lfis.weighting.internal.verdict;

import java.util.List;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;

/**
 * Whether independent Markov chains agree.
 *
 * @param betweenShare the largest share of any quantity's variance that lies between their means
 */
public record Mixing(int chains, boolean everyChainMoved, double betweenShare)
    implements Diagnostic {
  /** With fewer, the standard error is itself too uncertain. */
  private static final int FEWEST_CHAINS = 16;

  /** One over the fewest independent samples that a chain must be worth. */
  private static final double LARGEST_SHARE = 0.05;

  /** A chain's bias is of the order of that share, and the error falls as √(share / chains). */
  private static final double LARGEST_SHARE_TIMES_CHAINS = 4;

  @Override
  public List<Doubt> doubts() {
    if (chains < FEWEST_CHAINS) {
      return List.of(
          new Doubt(
              Doubt.Weight.TOO_FEW,
              "Convergence cannot be judged from fewer than " + FEWEST_CHAINS + " chains.",
              "Run more of them."));
    }
    if (!everyChainMoved) {
      return List.of(
          Doubt.unsure("Some chains made fewer flips than there are variables.", "").orTry("auto"));
    }
    if (betweenShare > Math.min(LARGEST_SHARE, LARGEST_SHARE_TIMES_CHAINS / chains)) {
      return List.of(
          Doubt.unsure(
                  "The chains disagree, so they have not mixed and the averages may be far off.",
                  "Give them more flips.")
              .orTry("auto"));
    }
    return List.of();
  }
}

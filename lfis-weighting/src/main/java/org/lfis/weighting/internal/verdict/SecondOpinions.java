package org.lfis.weighting.internal.verdict;

import java.util.List;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;

/** An answer beside what pilots of other methods gave. */
public record SecondOpinions(Claim answer, List<Claim> pilots) implements Diagnostic {
  @Override
  public List<Doubt> doubts() {
    return pilots.stream()
        .filter(pilot -> !pilot.method().equals(answer.method()))
        .filter(pilot -> pilot.exceeds(answer) || castsDoubtFromBelow(pilot))
        .map(
            pilot ->
                Doubt.unsure(
                    "Two estimators disagree beyond their errors: a pilot gave "
                        + pilot.describe()
                        + ".",
                    "The higher is the likelier; allow more time."))
        .toList();
  }

  /**
   * Failing estimators fail low. So a lower pilot is the one at fault, unless the answer may be a
   * fluke: one that Markov's inequality allows, and that no other run comes near.
   */
  private boolean castsDoubtFromBelow(Claim pilot) {
    return pilot.converged()
        && answer.exceeds(pilot)
        && answer.logZ() - pilot.logZ() < Claim.MARKOV_MARGIN
        && pilots.stream().noneMatch(other -> other.exceeds(pilot) && !answer.exceeds(other));
  }
}

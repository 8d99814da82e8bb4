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
        .filter(pilot -> pilot.exceeds(answer) || (pilot.converged() && answer.exceeds(pilot)))
        .map(
            pilot ->
                Doubt.unsure(
                    "Two estimators disagree beyond their errors: a pilot gave "
                        + pilot.describe()
                        + ".",
                    "The higher is the likelier; allow more time."))
        .toList();
  }
}

package org.lfis.weighting.internal.verdict;

import java.util.List;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;

/** Belief propagation that ran out of iterations. */
public record UnsettledMessages(int iterations) implements Diagnostic {
  @Override
  public List<Doubt> doubts() {
    return List.of(
        Doubt.unsure(
            "The messages did not converge in " + iterations + " iterations.",
            "Try more damping or steps, or another method."));
  }
}

package org.lfis.weighting.internal.verdict;

import java.util.List;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;

/** An exact answer whose expectations of the caller's functions are means over draws. */
public record DrawnExpectations(int draws) implements Diagnostic {
  @Override
  public List<Doubt> doubts() {
    return List.of(
        new Doubt(
            Doubt.Weight.REMARK,
            "The observables' expectations are means over "
                + draws
                + " exact draws; the rest is exact.",
            ""));
  }
}

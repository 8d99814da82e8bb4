package org.lfis.weighting.internal.mixture;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lfis.model.Model;
import org.lfis.sampler.internal.chain.LowestStates;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

class StrataTest {
  private static final Model MODEL = TestModels.denseIsing(4, 1);
  private static final int[] SITES = {0, 1, 2, 3};

  private static Draw weighed(int[] state) {
    return new Draw(state, MODEL.energy(state), -MODEL.energy(state));
  }

  /** Every state swept once under a uniform proposal, for which Eq. 16 is the exact sum. */
  private static Weights uniform() {
    List<int[]> states = Truth.states(MODEL);
    return Weights.of(
        states.stream()
            .map(state -> new SweptChain(states.get(0), weighed(state), -Math.log(16), 1))
            .toList(),
        new double[16]);
  }

  @Test
  void equation16IsTheMeanWeight() {
    Estimate found = uniform().estimate(MODEL);
    assertEquals(new Truth(MODEL, 1).logZ(), found.value(Field.LOG_Z), 1e-12);
    assertEquals(1.0 / 16, found.get(Field.SELF_SHARE), 1e-15);
  }

  @Test
  void eachStateCountsOnceWhateverIsKept() {
    for (int keep = 1; keep <= 16; keep++) {
      LowestStates visited = new LowestStates(MODEL, keep);
      Truth.states(MODEL).forEach(state -> visited.add(state, MODEL.energy(state)));
      Strata strata = new Strata(MODEL, SITES, uniform(), List.of(visited, visited), keep);
      Estimate found = strata.estimate(strata.states().stream().map(StrataTest::weighed).toList());
      assertEquals(new Truth(MODEL, 1).logZ(), found.value(Field.LOG_Z), 1e-12);
    }
  }
}

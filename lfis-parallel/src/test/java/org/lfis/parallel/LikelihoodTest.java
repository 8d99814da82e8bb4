package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.Model;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class LikelihoodTest {
  @Test
  void softEvidenceMultipliesWeightsAtAnyBeta() {
    for (Model model : TestModels.everyKind(3).values()) {
      double[] weights =
          IntStream.range(0, model.domainSize(1)).mapToDouble(value -> 0.2 + 3 * value).toArray();
      for (double beta : new double[] {0, 0.5, 3}) {
        Truth truth = new Truth(model, beta);
        double mean = truth.expectation(state -> weights[state[1]]);
        Result result =
            Lfis.of(model)
                .weighing(Map.of(1, weights))
                .with(Settings.defaults().withBeta(beta))
                .marginals();
        assertEquals(truth.logZ() + Math.log(mean), result.logZ().orElseThrow(), 1e-9);
        assertEquals(
            truth.expectation(state -> state[0] == 1 ? weights[state[1]] : 0) / mean,
            result.marginals()[0][1],
            1e-9);
        assertEquals(beta, result.settings().beta().orElseThrow());
        if (beta > 0) {
          assertEquals(
              truth.expectation(state -> weights[state[1]] * model.energy(state)) / mean,
              result.meanEnergy().orElseThrow(),
              1e-9);
        }
      }
    }
  }

  @Test
  void aWeightOfZeroIsHardEvidence() {
    Lfis lfis = Lfis.of(TestModels.denseIsing(6, 1));
    assertEquals(
        lfis.given(Map.of(2, 0)).logZ().logZ().orElseThrow(),
        lfis.weighing(Map.of(2, new double[] {1, 0})).logZ().logZ().orElseThrow(),
        1e-12);
    assertThrows(IllegalArgumentException.class, () -> lfis.weighing(Map.of(2, new double[] {1})));
  }
}

package org.lfis.model.internal.simplify;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class ReductionTest {
  @Property(tries = 10, seed = "3")
  void keepsExactlyTheAllowedStatesThatAgreeWithTheEvidence(@ForAll long seed) {
    for (Model model : TestModels.everyKind(seed).values()) {
      double[] expected =
          Truth.states(model).stream()
              .filter(state -> state[1] == 1 && state[2] == 0)
              .mapToDouble(model::energy)
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      Reduction reduction = Reduction.of(model, Map.of(1, 1, 2, 0)).orElse(null);
      if (reduction == null) {
        assertEquals(0, expected.length);
        continue;
      }
      assertArrayEquals(expected, new Truth(reduction.model(), 1).spectrum(), 1e-11);
      for (int[] state : Truth.states(reduction.model())) {
        assertEquals(model.energy(reduction.lift(state)), reduction.model().energy(state), 1e-11);
      }
    }
  }

  @Test
  void propagatesAlongAChainOfEqualities() {
    FactorGraph chain =
        FactorGraph.builder(2, 2, 2)
            .addWeights(new int[] {1, 2}, 1, 0, 0, 1)
            .addWeights(new int[] {0, 1}, 1, 0, 0, 1)
            .build();
    assertArrayEquals(
        new int[] {1, 1, 1}, Reduction.of(chain, Map.of(0, 1)).orElseThrow().lift(new int[0]));
    assertTrue(Reduction.of(chain, Map.of(0, 1, 2, 0)).isEmpty());
  }
}

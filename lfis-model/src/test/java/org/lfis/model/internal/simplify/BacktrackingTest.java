package org.lfis.model.internal.simplify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class BacktrackingTest {
  private static Backtracking.Outcome search(FactorGraph graph, long work) {
    return Backtracking.search(graph, work, Draws.stream(1, "search"), () -> false);
  }

  @Test
  void agreesWithEnumerationOnFormulasNearTheThreshold() {
    Random random = new Random(1);
    int satisfiable = 0;
    for (int formula = 0; formula < 60; formula++) {
      FactorGraph.Builder builder =
          FactorGraph.builder(IntStream.generate(() -> 2).limit(10).toArray());
      for (int clause = 0; clause < 48; clause++) {
        double[] weights = new double[8];
        Arrays.fill(weights, 1);
        weights[random.nextInt(8)] = 0;
        builder.addWeights(
            IntStream.generate(() -> random.nextInt(10)).distinct().limit(3).toArray(), weights);
      }
      FactorGraph graph = builder.build();
      boolean possible = Double.isFinite(new Truth(graph, 1).minimumEnergy());
      Backtracking.Outcome outcome = search(graph, Long.MAX_VALUE);
      assertEquals(!possible, outcome.impossible());
      assertEquals(
          possible, outcome.state().filter(s -> Double.isFinite(graph.energy(s))).isPresent());
      satisfiable += possible ? 1 : 0;
    }
    assertTrue(satisfiable > 10 && satisfiable < 50);
  }

  @Test
  void provesAcrossRestartsAndClaimsNothingWhenItGivesUp() {
    FactorGraph crowded = TestModels.allDifferent(7, 6);
    assertTrue(search(crowded, Long.MAX_VALUE).impossible());
    assertFalse(search(crowded, 10_000).impossible());
    assertTrue(search(crowded, 10_000).state().isEmpty());
    assertTrue(search(TestModels.allDifferent(7, 7), Long.MAX_VALUE).state().isPresent());
  }
}

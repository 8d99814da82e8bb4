package org.lfis.model.internal.simplify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class BacktrackingTest {
  private static Optional<int[]> search(FactorGraph graph, long work) {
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

      assertEquals(
          possible,
          search(graph, Long.MAX_VALUE).filter(s -> Double.isFinite(graph.energy(s))).isPresent());
      satisfiable += possible ? 1 : 0;
    }
    assertTrue(satisfiable > 10 && satisfiable < 50);
  }

  @Test
  void endsAcrossRestartsAndAtItsBound() {
    assertTrue(search(TestModels.allDifferent(7, 6), Long.MAX_VALUE).isEmpty());
    assertTrue(search(TestModels.allDifferent(7, 7), 100).isEmpty());
    assertTrue(search(TestModels.allDifferent(7, 7), Long.MAX_VALUE).isPresent());
  }
}

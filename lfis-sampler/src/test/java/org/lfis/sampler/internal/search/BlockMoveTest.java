package org.lfis.sampler.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class BlockMoveTest {
  private final UniformRandomProvider random = Draws.stream(1, "test");

  @Test
  void withRoomForEveryTableItFindsTheOptimumGivenTheHeldVariables() {
    for (int seed = 0; seed < 20; seed++) {
      FactorGraph graph = TestModels.factorGraph(7, 0.05 * (seed % 3), seed);
      int[] state = Models.uniformState(random, graph);
      boolean[] held = new boolean[state.length];
      int variable = seed % state.length;
      int value = state[variable];
      held[variable] = true;
      double optimum =
          Truth.states(graph).stream()
              .filter(other -> other[variable] == value)
              .mapToDouble(graph::energy)
              .min()
              .orElseThrow();
      new BlockMove(graph).apply(state, held, 1 << 20, random, () -> false);
      assertEquals(value, state[variable]);
      assertEquals(optimum, graph.energy(state), 1e-9);
    }
  }

  @Test
  void theEnergyNeverRisesWhateverTheTableLimitOrTheMomentOfAStop() {
    FactorGraph graph = TestModels.factorGraph(40, 0, 1);
    int[] state = Models.uniformState(random, graph);
    double first = graph.energy(state);
    for (int maxTable = 1; maxTable < 100; maxTable++) {
      double before = graph.energy(state);
      boolean[] none = new boolean[state.length];
      new BlockMove(graph)
          .apply(state, none, maxTable, random, stopAfter(Draws.below(random, 300)));
      assertTrue(graph.energy(state) <= before + 1e-9);
    }
    assertTrue(graph.energy(state) < first);
  }

  private static BooleanSupplier stopAfter(int polls) {
    AtomicInteger left = new AtomicInteger(polls);
    return () -> left.decrementAndGet() < 0;
  }
}

package org.lfis.sampler.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class SpinSearchTest {
  private final UniformRandomProvider random = Draws.stream(1, "test");

  @Test
  void crossoverIsNoWorseThanEitherParent() {
    IsingModel model = TestModels.grid(8, 9, 4);
    SpinGraph graph = SpinGraph.of(model);
    for (int trial = 0; trial < 200; trial++) {
      int[] child = Models.uniformState(random, model);
      int[] other = graph.descended(Models.uniformState(random, model));
      double lower = Math.min(model.energy(child), model.energy(other));
      graph.cross(child, other);
      assertTrue(model.energy(child) <= lower + 1e-9);
    }
  }

  @Test
  void contractionKeepsEnergyDifferencesAndHoldsEveryParent() {
    IsingModel model = TestModels.grid(3, 4, 5);
    List<int[]> parents =
        List.of(Models.uniformState(random, model), Models.uniformState(random, model));
    Clusters clusters = new Clusters(SpinGraph.of(model), parents);
    SpinGraph small = SpinGraph.of(clusters.contracted());
    assertTrue(small.size() < model.variableCount());
    List<int[]> states = Truth.states(IsingModel.builder(small.size()).build());
    double constant = model.energy(clusters.expand(states.get(0))) - small.energy(states.get(0));
    for (int[] state : states) {
      assertEquals(model.energy(clusters.expand(state)), small.energy(state) + constant, 1e-9);
    }
    for (int[] parent : parents) {
      assertTrue(states.stream().anyMatch(state -> Arrays.equals(clusters.expand(state), parent)));
    }
  }
}

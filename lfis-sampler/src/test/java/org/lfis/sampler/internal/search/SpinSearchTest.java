package org.lfis.sampler.internal.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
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
  void vectorAndScalarSweepsGiveTheSameReplicas() {
    IsingModel.Builder wheel = IsingModel.builder(301).addField(7, 1e9);
    for (int i = 1; i <= 300; i++) {
      wheel.addCoupling(0, i, i % 3 == 0 ? -0.25 : 0.25);
      wheel.addCoupling(i, i % 300 + 1, i % 5 < 3 ? 0.25 - i % 2 * 0.5 : Draws.gaussian(random));
    }
    SpinGraph graph = SpinGraph.of(wheel.build());
    assertArrayEquals(
        annealWarm(graph, new ScalarLaneSweep()), annealWarm(graph, VectorLaneSweep.create()));
  }

  private static Object[] annealWarm(SpinGraph graph, LaneSweep kernel) {
    return new LaneAnnealer(graph, graph.energyScale(), graph.reactions(0), () -> kernel)
        .anneal(600, at -> new Heat(2 - at, 1 - at), Draws.stream(2, "test"), () -> false)
        .toArray();
  }

  @Test
  void annealersHeldAtOneTemperatureReachItsMeanEnergy() {
    IsingModel.Builder mixed = IsingModel.builder(12);
    for (int i = 0; i < 12; i++) {
      mixed
          .addField(i, 0.1 * (i % 3))
          .addCoupling(i, (i + 1) % 12, 0.5)
          .addCoupling(i, (i + 3) % 12, i % 2 - 0.5)
          .addCoupling(i, (i + 5) % 12, 0.7 + 0.01 * i);
    }
    IsingModel model = mixed.build();
    SpinGraph graph = SpinGraph.of(model);
    double temperature = 0.6 * graph.energyScale();
    Truth truth = new Truth(model, 1 / temperature);
    int draws = 1024;
    double[] reactions = graph.reactions(0);
    for (SpinAnnealer annealer :
        List.of(
            new LaneAnnealer(graph, graph.energyScale(), reactions, false),
            new FieldAnnealer(graph, reactions, true),
            new FieldAnnealer(graph, reactions, false))) {
      double sum = 0;
      for (int drawn = 0; drawn < draws; drawn += annealer.replicas()) {
        for (int[] state :
            annealer.anneal(256, at -> new Heat(temperature, 0), random, () -> false)) {
          sum += model.energy(state);
        }
      }
      assertEquals(truth.meanEnergy(), sum / draws, 4 * Math.sqrt(truth.energyVariance() / draws));
    }
  }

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
    SpinGraph small = clusters.contracted();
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

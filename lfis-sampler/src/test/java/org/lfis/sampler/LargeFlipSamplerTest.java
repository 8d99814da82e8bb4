package org.lfis.sampler;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class LargeFlipSamplerTest {
  private final UniformRandomProvider random = Draws.stream(0, "sampler test");

  @Test
  void findsTheGroundStateOfEveryKindOfModel() {
    TestModels.everyKind(4)
        .forEach(
            (name, model) -> {
              LargeFlipSampler.Walk walk =
                  LargeFlipSampler.of(model, 2)
                      .run(Models.uniformState(random, model), 5000, random, () -> false);
              assertEquals(5000, walk.flips(), name);
              double minimum = new Truth(model, 1).minimumEnergy();
              assertEquals(minimum, model.energy(walk.best()), 1e-9, name);
            });
  }

  @Test
  void aMoveCrossesABarrierThatTrapsTheNFoldWay() {
    IsingModel.Builder builder = IsingModel.builder(6);
    for (int i = 0; i < 6; i++) {
      builder.addField(i, -0.1);
      for (int j = 0; j < i; j++) {
        builder.addCoupling(i, j, -1);
      }
    }
    Model magnet = builder.build();
    int[] allUp = {1, 1, 1, 1, 1, 1};
    for (int move : new int[] {1, 4}) {
      LargeFlipSampler sampler = LargeFlipSampler.of(magnet, 50, move, move, true);
      int[] best = sampler.run(new int[6], 1000, random, () -> false).best();
      assertArrayEquals(move == 1 ? new int[6] : allUp, best);
    }
  }

  @Test
  void walksOutOfForbiddenStatesAndEndsWhereNoFlipIsAllowed() {
    FactorGraph.Builder builder = FactorGraph.builder(2, 2, 2, 2, 2, 2, 2, 2);
    for (int i = 1; i < 8; i++) {
      builder.addWeights(new int[] {i - 1, i}, 0, 1, 1, 0);
    }
    FactorGraph alternating = builder.build();
    for (Model model : new Model[] {alternating, TestModels.opaque(alternating)}) {
      LargeFlipSampler.Walk walk =
          LargeFlipSampler.of(model, 1).run(new int[8], 100, random, () -> false);
      assertEquals(0, model.energy(walk.selected()), 0);
      assertEquals(0, walk.flips());
    }
  }

  @Test
  void stopsWhenAsked() {
    LargeFlipSampler sampler = LargeFlipSampler.of(TestModels.denseIsing(20, 1), 1);
    assertTrue(sampler.run(new int[20], Long.MAX_VALUE, random, () -> true).flips() < 10_000);
  }

  @Test
  void refusesBadArguments() {
    Model model = TestModels.denseIsing(2, 1);
    assertThrows(IllegalArgumentException.class, () -> LargeFlipSampler.of(model, Double.NaN));
    assertThrows(IllegalArgumentException.class, () -> LargeFlipSampler.of(model, 1, 3, 2, true));
    LargeFlipSampler sampler = LargeFlipSampler.of(model, 1);
    assertThrows(
        IllegalArgumentException.class,
        () -> sampler.run(new int[] {0, 2}, 1, random, () -> false));
  }
}

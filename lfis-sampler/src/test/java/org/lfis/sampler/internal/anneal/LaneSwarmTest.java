package org.lfis.sampler.internal.anneal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.internal.flip.FixedPointIsing;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class LaneSwarmTest {
  private static LaneSwarm swarm(IsingModel model, int size, boolean vector) {
    return new LaneSwarm(
        HeatBath.of(new FixedPointIsing(model), vector), size, Draws.stream(1, "lanes"));
  }

  @Test
  void vectorAndScalarLanesAgreeAndTrackTheEnergy() {
    // The grid is longer than one stretch of sites.
    for (IsingModel model : List.of(TestModels.denseIsing(37, 1), TestModels.grid(2, 17_000, 1))) {
      LaneSwarm vector = swarm(model, 35, true);
      LaneSwarm scalar = swarm(model, 35, false);
      for (double beta : new double[] {0.3, 1000, 0, 2}) {
        for (LaneSwarm each : List.of(vector, scalar)) {
          each.copy(34, 2);
          each.move(beta, new double[35]);
        }
        for (int particle = 0; particle < 35; particle++) {
          assertArrayEquals(scalar.values(particle), vector.values(particle));
          assertEquals(scalar.energy(particle), vector.energy(particle), 0);
          assertEquals(model.energy(scalar.values(particle)), scalar.energy(particle), 1e-5);
        }
      }
    }
  }

  /** Thinned far beyond this warm model's memory, so the counts are binomial; 5 deviations. */
  @Test
  void eachLaneSamplesTheTarget() {
    IsingModel model = TestModels.denseIsing(4, 2);
    double[] target = new Truth(model, 0.8).probabilities();
    LaneSwarm swarm = swarm(model, 40, false);
    int draws = 5000;
    int[][] counts = new int[40][target.length];
    for (int sweep = 1; sweep <= 8 * draws; sweep++) {
      swarm.move(0.8, new double[40]);
      for (int particle = 0; particle < 40 && sweep % 8 == 0; particle++) {
        counts[particle][Truth.indexOf(model, swarm.values(particle))]++;
      }
    }
    for (int[] own : counts) {
      for (int state = 0; state < target.length; state++) {
        assertEquals(draws * target[state], own[state], 5 * Math.sqrt(draws * target[state]));
      }
    }
  }
}

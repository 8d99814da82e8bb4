package org.lfis.sampler.internal.flip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;

class SumTreeTest {
  private final UniformRandomProvider random = Draws.stream(0, "tree test");

  @ParameterizedTest
  @ValueSource(ints = {12, 65, 512, 513, 4097, 70_001})
  void drawsFollowTheWeightsOfTheirOwnMoment(int size) {
    SumTree tree = new SumTree(size);
    Lookahead lookahead = new Lookahead(tree, leaves -> 0);
    int[] leaves = IntStream.of(0, 1, size / 3, size / 2, size - 2, size - 1).toArray();
    int trials = 21_000;
    int[] counts = new int[7];
    for (int trial = 0; trial < trials; trial++) {
      // The weights 1 to 6 move round the leaves between one draw and the next.
      for (int k = 0; k < leaves.length; k++) {
        tree.leaves[leaves[k]] = 1 + (k + trial) % 6;
      }
      tree.refresh(leaves.clone(), leaves.length);
      counts[(int) tree.leaves[lookahead.draw(random)]]++;
    }
    assertEquals(21, tree.total());
    for (int weight = 0; weight <= 6; weight++) {
      assertEquals(1000 * weight, counts[weight], 5 * Math.sqrt(1000 * weight));
    }
  }

  @Test
  void aLatticeTooLargeForTheCacheKeepsItsEnergy() {
    IsingModel grid = TestModels.grid(230, 230, 1);
    FlipKernel kernel = FlipKernels.of(grid, 2, true).at(Models.uniformState(random, grid));
    for (int flip = 1; flip <= 30_000; flip++) {
      assertTrue(kernel.flip(random, true));
      if (flip % 7000 == 0) {
        kernel.release();
      }
    }
    assertEquals(grid.energy(kernel.values), kernel.energy, 1e-6);
  }
}

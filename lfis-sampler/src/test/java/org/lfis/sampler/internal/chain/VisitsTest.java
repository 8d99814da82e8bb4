package org.lfis.sampler.internal.chain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.internal.flip.FlipKernel;
import org.lfis.sampler.internal.flip.FlipKernels;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class VisitsTest {
  @Test
  void selectionCountsEachDistinctStateOnceHoweverOftenItIsVisited() {
    Model model = TestModels.denseIsing(4, 5);
    double beta = 1.5;
    int trials = 5000;
    FlipKernels kernels = FlipKernels.of(model, beta, false);
    UniformRandomProvider salts = Draws.stream(0, "salts");
    int[] selections = new int[16];
    int[] passes = new int[16];
    for (int trial = 0; trial < trials; trial++) {
      UniformRandomProvider samePath = Draws.stream(0, "path");
      FlipKernel kernel = kernels.at(new int[4]);
      Visits visits = new Visits(kernel, beta, salts.nextLong(), new LowestStates(model, 0));
      passes[0]++;
      for (int step = 0; step < 60; step++) {
        assertTrue(kernel.flip(samePath, false));
        visits.record();
        passes[Truth.indexOf(model, kernel.values)]++;
      }
      selections[Truth.indexOf(model, visits.selected())]++;
    }
    double[] weights = new Truth(model, beta).probabilities();
    double visited = 0;
    int mostPasses = 0;
    for (int state = 0; state < 16; state++) {
      weights[state] *= Math.min(1, passes[state]);
      visited += weights[state];
      mostPasses = Math.max(mostPasses, passes[state] / trials);
    }
    assertTrue(mostPasses >= 8, "the path must have revisits");
    for (int state = 0; state < 16; state++) {
      double expected = trials * weights[state] / visited;
      assertEquals(expected, selections[state], 5 * Math.sqrt(expected));
    }
  }

  @Test
  void keepsTheBestAndTheLowestDistinctStatesOfThePath() throws IOException {
    for (Model model : List.of(TestModels.grid(12, 12, 1), TestModels.potts(30, 5, 1))) {
      UniformRandomProvider random = Draws.stream(0, "lowest");
      FlipKernel kernel = FlipKernels.of(model, 6, false).at(Models.uniformState(random, model));
      LowestStates lowest = new LowestStates(model, 10);
      Visits visits = new Visits(kernel, 6, 0, lowest);
      Map<Double, int[]> seen = new HashMap<>();
      for (int step = 0; step < 2000; step++) {
        assertTrue(kernel.flip(random, false));
        visits.record();
        seen.put(model.energy(kernel.values), kernel.values.clone());
      }
      List<int[]> expected = new ArrayList<>(seen.values());
      expected.sort(Comparator.comparingDouble(model::energy));
      assertArrayEquals(expected.get(0), visits.best());

      ByteArrayDataOutput bytes = ByteStreams.newDataOutput();
      lowest.write(bytes);
      LowestStates merged = LowestStates.read(ByteStreams.newDataInput(bytes.toByteArray()), model);
      merged.addAll(lowest);
      assertArrayEquals(expected.subList(0, 10).toArray(), merged.states().toArray());
      assertTrue(merged.contains(expected.get(9)));
      assertFalse(merged.contains(expected.get(10)));
    }
  }
}

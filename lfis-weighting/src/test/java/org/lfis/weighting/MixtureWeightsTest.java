package org.lfis.weighting;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class MixtureWeightsTest {
  @Test
  void theWeightsOfAnyParentsAverageToZ() {
    UniformRandomProvider random = Draws.stream(1, "weights");
    for (Model model : List.of(TestModels.denseIsing(8, 1), TestModels.factorGraph(5, 0, 1))) {
      MixtureWeights weights = MixtureWeights.of(model, 0.7);
      List<int[]> parents = Stream.generate(() -> model.start(random)).limit(600).toList();
      List<int[]> swept = parents.stream().map(parent -> weights.sweep(parent, random)).toList();
      double logZ = new Truth(model, 0.7).logZ();
      Stats ratios =
          Stats.of(Arrays.stream(weights.logWeights(parents, swept)).map(w -> Math.exp(w - logZ)));
      assertEquals(1, ratios.mean(), 4.5 * Math.sqrt(ratios.sampleVariance() / ratios.count()));
    }
  }
}

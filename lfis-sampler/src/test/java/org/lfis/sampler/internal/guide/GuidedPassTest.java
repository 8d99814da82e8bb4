package org.lfis.sampler.internal.guide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.math.StatsAccumulator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.variational.MiniBuckets;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class GuidedPassTest {
  private static List<FactorGraph> graphs(long seed) {
    return List.of(
        Models.asFactorGraph(TestModels.denseIsing(9, seed)).orElseThrow(),
        Models.asFactorGraph(TestModels.grid(3, 4, seed)).orElseThrow(),
        TestModels.factorGraph(7, 0.15, seed));
  }

  private static MiniBuckets buckets(FactorGraph graph, double beta, long maxTable) {
    MiniBuckets buckets =
        new MiniBuckets(
            graph,
            beta,
            IntStream.range(0, graph.variableCount()).toArray(),
            maxTable,
            () -> false);
    buckets.tighten(3);
    return buckets;
  }

  @Property(tries = 15, seed = "4")
  void theBoundHoldsAndEnoughParticlesCloseIt(@ForAll long seed) {
    for (FactorGraph graph : graphs(seed)) {
      for (double beta : new double[] {0, 1, 20}) {
        double truth = new Truth(graph, beta).logZ();
        assertEquals(truth, buckets(graph, beta, 1 << 16).logBound(), 1e-9);
        MiniBuckets split = buckets(graph, beta, 8);
        assertTrue(split.logBound() > truth - 1e-9);
        UniformRandomProvider random = Draws.stream(seed, "pass");
        assertEquals(
            truth, GuidedPass.run(new Guide(split), 1 << 14, 0, random, () -> false).logZ(), 1e-9);
      }
    }
  }

  /** Six checks at 4.5 standard errors fail by chance about once in 25,000 seeds. */
  @Test
  void twoParticlesEstimateZAndExpectationsWithoutBias() {
    for (FactorGraph graph : graphs(5)) {
      Truth truth = new Truth(graph, 1);
      double meanEnergy = truth.meanEnergy();
      Guide guide = new Guide(buckets(graph, 1, 4));
      UniformRandomProvider random = Draws.stream(1, "pass");
      StatsAccumulator ratios = new StatsAccumulator();
      StatsAccumulator energies = new StatsAccumulator();
      for (int pass = 0; pass < 20_000; pass++) {
        GuidedPass.Outcome outcome = GuidedPass.run(guide, 2, 1, random, () -> false);
        double ratio = Math.exp(outcome.logZ() - truth.logZ());
        ratios.add(ratio);
        energies.add(ratio == 0 ? 0 : ratio * (graph.energy(outcome.states().get(0)) - meanEnergy));
      }
      assertEquals(1, ratios.mean(), 4.5 * Math.sqrt(ratios.sampleVariance() / ratios.count()));
      assertEquals(
          0, energies.mean(), 4.5 * Math.sqrt(energies.sampleVariance() / energies.count()));
    }
  }
}

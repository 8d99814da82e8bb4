package org.lfis.weighting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.google.common.collect.Lists;
import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.Model;
import org.lfis.sampler.Rates;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

/** Settling, kernels at several temperatures and Metropolis rates, against enumeration. */
class LfisRunTest {
  private static final List<UnaryOperator<LfisSetup>> OPTIONS =
      List.of(
          setup -> setup.withSettle(2),
          setup -> setup.withKernelBetas(List.of(1.0, 0.6, 0.0)),
          setup -> setup.withRates(Rates.METROPOLIS));

  private static LfisEstimate estimate(LfisRun run, int first, int count) {
    List<LfisRun.Chain> chains =
        IntStream.range(first, first + count).mapToObj(run::chain).toList();
    return run.estimate(
        chains,
        run.density()
            .logSums(
                Lists.transform(chains, LfisRun.Chain::parent),
                Lists.transform(chains, LfisRun.Chain::swept),
                chains.stream().mapToDouble(LfisRun.Chain::ownLogDensity).toArray()));
  }

  @Test
  void tinyRunsAverageToZ() {
    for (Model model : List.of(TestModels.denseIsing(4, 3), TestModels.potts(3, 3, 3))) {
      double logZ = new Truth(model, 1).logZ();
      for (UnaryOperator<LfisSetup> option : OPTIONS) {
        LfisRun run = LfisRun.of(option.apply(LfisSetup.of(model, 3)));
        StatsAccumulator ratios = new StatsAccumulator();
        // Each run starts at a multiple of three, and so with the first kernel.
        for (int first = 0; ratios.count() < 1500; first += 6) {
          ratios.add(Math.exp(estimate(run, first, 4).logZ() - logZ));
        }
        assertEquals(1, ratios.mean(), 4.5 * Math.sqrt(ratios.sampleVariance() / ratios.count()));
      }
    }
  }

  @Test
  void eachOptionChangesTheRunAndKeepsItRight() {
    for (Model model : TestModels.everyKind(2).values()) {
      LfisSetup plain = LfisSetup.of(model, 30).withBeta(1.5);
      Truth truth = new Truth(model, 1.5);
      double[] marginals = Doubles.concat(truth.marginals());
      double without = estimate(LfisRun.of(plain), 0, 120).logZ();
      for (UnaryOperator<LfisSetup> option : OPTIONS) {
        LfisEstimate found = estimate(LfisRun.of(option.apply(plain)), 0, 120);
        assertNotEquals(without, found.logZ());
        assertEquals(truth.logZ(), found.logZ(), 4.5 * found.standardError());
        assertArrayEquals(
            marginals, Doubles.concat(found.marginals()), 4.5 * found.marginalError());
      }
    }
  }

  /** Selection favours low energy; settling leads back to π. */
  @Test
  void settledParentsFollowTheTarget() {
    Model model = TestModels.potts(5, 3, 1);
    Truth truth = new Truth(model, 1);
    int count = 2000;
    double tolerance = 4.5 * Math.sqrt(truth.energyVariance() / count);
    for (int sweeps : new int[] {0, 10}) {
      LfisRun run = LfisRun.of(LfisSetup.of(model, 30).withSettle(sweeps));
      double mean =
          IntStream.range(0, count)
              .mapToDouble(i -> model.energy(run.chain(i).parent()))
              .average()
              .orElseThrow();
      assertEquals(sweeps > 0, Math.abs(mean - truth.meanEnergy()) < tolerance);
    }
  }
}

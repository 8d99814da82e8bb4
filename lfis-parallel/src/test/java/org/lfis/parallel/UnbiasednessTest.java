package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.Iterables;
import com.google.common.math.StatsAccumulator;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lfis.model.Model;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

/**
 * Runs far too small to be accurate must still average to Z, within 4.5 standard errors. Their
 * traces end on the estimate before any bound corrects it.
 */
class UnbiasednessTest {
  @ParameterizedTest
  @EnumSource(names = {"LFIS", "STRATIFIED", "SMC", "AIS"})
  void tinyRunsAverageToZ(Method method) {
    Settings settings =
        Settings.defaults()
            .withMethod(method)
            .withChains(4)
            .withFlips(3)
            .withKeep(2)
            .withSteps(3)
            .withMaxTable(4)
            .withPopulations(1);
    for (Model model :
        List.of(TestModels.denseIsing(4, 3), TestModels.potts(3, 3, 3), TestModels.grid(3, 3, 3))) {
      double logZ = new Truth(model, 1).logZ();
      StatsAccumulator ratios = new StatsAccumulator();
      for (int seed = 0; seed < 800; seed++) {
        Result result =
            Lfis.of(model).with(settings.withSeed(seed)).on(ForkJoinPool.commonPool()).logZ();
        ratios.add(Math.exp(Iterables.getLast(result.trace()).estimate() - logZ));
      }
      assertEquals(1, ratios.mean(), 4.5 * Math.sqrt(ratios.sampleVariance() / ratios.count()));
    }
  }
}

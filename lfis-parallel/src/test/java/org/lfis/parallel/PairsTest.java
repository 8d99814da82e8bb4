package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class PairsTest {
  private static final Settings PAIRS = Settings.defaults().withPairs(true).withBeta(0.7);

  private static void assertMatchesEnumeration(Model model, Result result, double allowed) {
    Truth truth = new Truth(model, 0.7);
    assertEquals(Arrays.stream(Models.degrees(model)).sum() / 2, result.pairMarginals().size());
    for (Result.PairMarginal pair : result.pairMarginals()) {
      assertEquals(
          truth.expectation(s -> s[pair.first()] == 1 && s[pair.second()] == 0 ? 1 : 0),
          pair.table()[1][0],
          allowed);
    }
  }

  /** One coupling made stronger. */
  private static double logZ(IsingModel model, int first, int second, double more) {
    IsingModel.Builder changed =
        IsingModel.builder(model.variableCount()).addCoupling(first, second, more);
    for (int i = 0; i < model.variableCount(); i++) {
      changed.addField(i, model.field(i));
      for (int k = 0; k < model.neighbours(i).length; k++) {
        changed.addCoupling(i, model.neighbours(i)[k], model.couplings(i)[k] / 2);
      }
    }
    return Lfis.of(changed.build()).with(PAIRS).logZ().logZ().orElseThrow();
  }

  @Test
  void correlationsAreTheGradientOfLogZ() {
    for (IsingModel model : List.of(TestModels.denseIsing(15, 1), TestModels.grid(6, 6, 1))) {
      List<Result.PairMarginal> pairs = Lfis.of(model).with(PAIRS).marginals().pairMarginals();
      for (int k = 0; k < pairs.size(); k += 6) {
        Result.PairMarginal pair = pairs.get(k);
        double[][] p = pair.table();
        double slope =
            (logZ(model, pair.first(), pair.second(), 1e-5)
                    - logZ(model, pair.first(), pair.second(), -1e-5))
                / 2e-5;
        assertEquals(slope, -0.7 * (p[0][0] + p[1][1] - p[0][1] - p[1][0]), 1e-8);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "LFIS", "STRATIFIED", "SMC", "GUIDED", "GIBBS"})
  void everyMethodGivesThemWithinItsError(Method method) {
    Model model = TestModels.factorGraph(6, 0.1, 2);
    Result result =
        Lfis.of(model)
            .with(
                PAIRS
                    .withMethod(method)
                    .withChains(300)
                    .withFlips(300)
                    .withPopulations(12)
                    .withSteps(8))
            .marginals();
    double allowed = 1e-10 + 5 * result.pairMarginalError().orElse(0);
    assertTrue(allowed < 0.3, "the error bar must be narrow enough to test something");
    assertMatchesEnumeration(model, result, allowed);
  }

  @Test
  void beliefPropagationGivesThemOnATree() {
    Model chain = TestModels.grid(1, 6, 1);
    assertMatchesEnumeration(
        chain, Lfis.of(chain).with(PAIRS.withMethod(Method.BP)).marginals(), 1e-8);
  }

  @Test
  void anObservedVariableKeepsItsPairs() {
    Result result = Lfis.of(TestModels.grid(1, 3, 1)).given(Map.of(1, 0)).with(PAIRS).marginals();
    assertArrayEquals(
        new double[] {result.marginals()[0][1], 0}, result.pairMarginals().get(0).table()[1]);
    assertArrayEquals(result.marginals()[2], result.pairMarginals().get(1).table()[0]);
  }
}

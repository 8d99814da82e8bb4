package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.Generators;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.TermModel;
import org.lfis.testing.LargeFamily;
import org.lfis.testing.Truth;

/** Trusted answers on models large enough for lanes, stored fields and cluster moves; 5 errors. */
class LargeModelsTest {
  private static Settings smc(double beta) {
    return Settings.defaults()
        .withMethod(Method.SMC)
        .withBeta(beta)
        .withMaxTable(16)
        .withChains(64)
        .withSteps(200)
        .withPopulations(16);
  }

  private static Result exact(Model model, double beta) {
    return Lfis.of(model)
        .with(Settings.defaults().withMethod(Method.EXACT).withBeta(beta))
        .marginals();
  }

  private static void assertWithinErrors(double truth, OptionalDouble value, OptionalDouble error) {
    assertEquals(truth, value.orElseThrow(), 5 * error.orElseThrow());
  }

  @Test
  void magnetsJoinedByOneBondKeepAllTheirPhases() {
    Model model = LargeFamily.COUPLED_MAGNETS.model(1, 1.6);
    Result result = Lfis.of(model).with(smc(1.6).withSteps(1500)).logZ();
    assertTrue(result.standardError().orElseThrow() < 0.06);
    assertWithinErrors(
        exact(model, 1.6).logZ().orElseThrow(), result.logZ(), result.standardError());
  }

  @Test
  void theHeatCapacityOfASummedLayerHasAnErrorOfItsOwn() {
    Model model = LargeFamily.THIN_MACHINE.model(2, 1);
    Result result = Lfis.of(model).with(smc(1).withSteps(20)).marginals();
    double truth = exact(model, 1).heatCapacity().orElseThrow();
    assertWithinErrors(truth, result.heatCapacity(), result.heatCapacityError());
    // No more independent draws than these stand behind it, and the energy is nearly normal.
    assertTrue(
        result.heatCapacityError().orElseThrow()
            > truth * Math.sqrt(2.0 / result.samples().size()));
  }

  @Test
  void theBiasOfShortLaddersShrinksWithTheirNumber() {
    Model model = Generators.sk(16, 5);
    Settings settings =
        Settings.defaults()
            .withMethod(Method.TEMPERING)
            .withBeta(3)
            .withChains(3)
            .withSteps(80)
            .withPopulations(3000);
    Result result = Lfis.of(model).with(settings).logZ();
    assertTrue(result.standardError().orElseThrow() < 0.02);
    assertWithinErrors(new Truth(model, 3).logZ(), result.logZ(), result.standardError());
  }

  @Test
  void thePathOfAChainOfEqualCouplingsIsNotShiftedByRounding() {
    int size = 3000;
    double coupling = 0.737;
    IsingModel.Builder chain = IsingModel.builder(size);
    for (int i = 1; i < size; i++) {
      chain.addCoupling(i - 1, i, -coupling);
      if (i > 1) {
        chain.addCoupling(i - 2, i, 1e-9);
      }
    }
    Result result = Lfis.of(chain.build()).with(smc(0.5).withSteps(400)).logZ();
    for (Result.PathPoint point : result.path()) {
      double truth = Math.log(2) + (size - 1) * Math.log(2 * Math.cosh(point.beta() * coupling));
      assertEquals(truth, point.logZ(), 5 * result.standardError().orElseThrow());
    }
    assertFalse(result.path().isEmpty());
  }

  @Test
  void pairsThatComeFromDrawsAreNotCalledExact() {
    TermModel.Builder clauses = TermModel.builder(60);
    clauses.addClause(IntStream.range(0, 60).toArray(), new int[0]);
    clauses.addClause(new int[] {0}, new int[] {1});
    Result result =
        Lfis.of(clauses.build())
            .with(Settings.defaults().withPairs(true).withChains(4000))
            .marginals();
    assertEquals(Status.CONVERGED, result.status());
    assertEquals(0, result.standardError().orElseThrow());
    assertEquals(2.0 / 3, result.marginals()[0][1], 1e-9);
    assertEquals(
        1.0 / 3,
        result.pairMarginals().get(0).table()[1][1],
        5 * result.pairMarginalError().orElseThrow());
  }
}

package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

/** Gibbs, the N-Fold Way, annealing and LFQGS through the front door. Tolerances are 5 σ. */
class ChainSolversTest {
  private static Settings settings(Method method, int chains, long flips) {
    return Settings.defaults().withMethod(method).withChains(chains).withFlips(flips);
  }

  @ParameterizedTest
  @EnumSource(names = {"NFW", "GIBBS"})
  void timeAveragesMatchEnumeration(Method method) {
    ToDoubleFunction<int[]> h = state -> state[0] == state[1] ? 1 : 0;
    TestModels.everyKind(1)
        .forEach(
            (name, model) -> {
              Truth truth = new Truth(model, 0.6);
              Result result =
                  Lfis.of(model)
                      .with(
                          settings(method, 24, method == Method.NFW ? 8000 : 40_000).withBeta(0.6))
                      .observe(h)
                      .marginals();
              assertEquals(Status.CONVERGED, result.status(), name);
              double error = result.marginalError().orElseThrow();
              assertTrue(error < 0.015, name);
              double[][] expected = truth.marginals();
              for (int i = 0; i < expected.length; i++) {
                assertArrayEquals(expected[i], result.marginals()[i], 5 * error, name);
              }
              assertEquals(truth.expectation(h), result.expectations().get(0), 5 * error, name);
              assertEquals(
                  truth.meanEnergy(),
                  result.meanEnergy().orElseThrow(),
                  5 * result.meanEnergyError().orElseThrow(),
                  name);
            });
  }

  @ParameterizedTest
  @EnumSource(names = {"NFW", "GIBBS"})
  void bothChainsHaveTheTargetAsTheirStationaryDistribution(Method method) {
    Model model = TestModels.potts(3, 3, 2);
    Result result = Lfis.of(model).with(settings(method, 128, 3000)).sample();
    double[] shares = new double[27];
    for (Sample sample : result.samples()) {
      shares[Truth.indexOf(model, sample.state())] += Math.exp(sample.logWeight());
    }
    double[] expected = new Truth(model, 1).probabilities();
    for (int i = 0; i < shares.length; i++) {
      assertEquals(expected[i], shares[i], 5 * Math.sqrt(expected[i] / result.samples().size()));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NFW", "GIBBS"})
  void trappedChainsDoNotClaimToHaveConverged(Method method) {
    for (double beta : new double[] {20, 1e6}) {
      Result result =
          Lfis.of(TestModels.denseIsing(30, 1))
              .with(settings(method, 16, 2000).withBeta(beta))
              .marginals();
      assertEquals(Status.UNCONVERGED, result.status());
      for (double[] marginal : result.marginals()) {
        assertEquals(1, marginal[0] + marginal[1], 1e-9);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LFIS", "EDA", "NFW", "GIBBS"})
  void optimisersFindTheLowestStates(Method method) {
    TestModels.everyKind(1)
        .forEach(
            (name, model) -> {
              Result result = Lfis.of(model).with(settings(method, 16, 2000).withTop(3)).optimize();
              assertArrayEquals(
                  Arrays.copyOf(new Truth(model, 1).spectrum(), 3),
                  result.bestStates().stream().mapToDouble(Sample::energy).toArray(),
                  1e-9,
                  name);
            });
  }

  @Test
  void aTargetEndsTheRunAndTheSettingsRepeatIt() {
    Model model = TestModels.denseIsing(14, 3);
    double minimum = new Truth(model, 1).minimumEnergy();
    Result result =
        Lfis.of(model).with(settings(Method.LFIS, 1000, 100_000).withTarget(minimum)).optimize();
    assertEquals(minimum, result.bestStates().get(0).energy(), 1e-12);
    assertTrue(result.updates() < 100_000);
    Result again = Lfis.of(model).with(result.settings()).optimize();
    assertEquals(result.bestStates(), again.bestStates());
    assertEquals(result.updates(), again.updates());
  }

  @Test
  void theChosenBetaFollowsTheEnergyScale() {
    double[] betas = new double[2];
    for (int i = 0; i < 2; i++) {
      double scale = i == 0 ? 1 : 1e5;
      Model model = IsingModel.builder(3).addCoupling(0, 1, scale).addCoupling(1, 2, scale).build();
      Result result = Lfis.of(model).with(settings(Method.LFIS, 1, 10)).optimize();
      betas[i] = scale * result.settings().beta().orElseThrow();
    }
    assertEquals(betas[0], betas[1], 1e-9);
  }

  @Test
  void largeFlipsEndLowerThanAnnealingOnASpinGlass() {
    Lfis glass = Lfis.of(TestModels.denseIsing(200, 1));
    Result flips = glass.with(settings(Method.LFIS, 20, 10_000).withBeta(20)).optimize();
    Result annealed = glass.with(settings(Method.EDA, 20, 10_000).withBeta(20)).optimize();
    assertTrue(flips.meanEnergy().orElseThrow() < annealed.meanEnergy().orElseThrow());
  }
}

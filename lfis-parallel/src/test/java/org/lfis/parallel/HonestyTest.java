package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.testing.Family;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

/** Trusted answers on models built to deceive. Five errors fail by chance once in a million. */
class HonestyTest {
  private static Settings small(Method method, double beta, long seed) {
    Settings settings =
        Settings.defaults().withMethod(method).withBeta(beta).withSeed(seed).withMaxTable(16);
    return switch (method) {
      case LFIS, STRATIFIED -> settings.withChains(100).withFlips(150).withKeep(256);
      case GIBBS, NFW -> settings.withChains(24).withFlips(2000);
      case BRIDGED -> settings.withChains(4).withPopulations(24).withSteps(60);
      case TEMPERING -> settings.withChains(8).withPopulations(12).withSteps(200);
      default ->
          settings.withChains(32).withPopulations(12).withSteps(method == Method.GUIDED ? 2 : 40);
    };
  }

  private static void assertCovered(
      OptionalDouble truth, OptionalDouble value, OptionalDouble error) {
    value.ifPresent(
        known -> assertEquals(truth.orElseThrow(), known, Math.max(1e-3, 5 * error.orElseThrow())));
  }

  @Provide
  Arbitrary<Method> samplers() {
    return Arbitraries.of(
        Method.LFIS,
        Method.STRATIFIED,
        Method.SMC,
        Method.AIS,
        Method.TEMPERING,
        Method.BRIDGED,
        Method.GUIDED,
        Method.GIBBS,
        Method.NFW);
  }

  @Property(tries = 70, seed = "12")
  void boundsHoldAndATrustedAnswerIsRight(
      @ForAll Family family,
      @ForAll("samplers") Method method,
      @ForAll @IntRange(min = -2, max = 4) int octave,
      @ForAll @IntRange(max = 1000) int seed) {
    double beta = Math.scalb(1.0, octave);
    Lfis lfis = Lfis.of(family.model(seed, beta)).on(ForkJoinPool.commonPool());
    Result truth =
        lfis.with(Settings.defaults().withMethod(Method.EXACT).withBeta(beta)).marginals();
    Result result = lfis.with(small(method, beta, seed)).marginals();
    for (Result within : List.of(truth, result)) {
      within
          .logZ()
          .ifPresent(
              logZ ->
                  assertTrue(
                      result.logZLower().orElse(logZ) <= logZ + 1e-8
                          && logZ - 1e-8 <= result.logZUpper().orElse(logZ)));
    }
    assertTrue(
        result.warnings().stream()
            .noneMatch(warning -> warning.matches(".*method.*\\b" + method + "\\b.*")));
    if (result.status() == Status.CONVERGED) {
      assertCovered(truth.logZ(), result.logZ(), result.standardError());
      assertCovered(truth.meanEnergy(), result.meanEnergy(), result.meanEnergyError());
      assertCovered(truth.entropy(), result.entropy(), result.entropyError());
      assertCovered(truth.heatCapacity(), result.heatCapacity(), result.heatCapacityError());
      for (int variable = 0; variable < truth.marginals().length; variable++) {
        assertArrayEquals(
            truth.marginals()[variable],
            result.marginals()[variable],
            Math.max(1e-3, 5 * result.marginalError().orElseThrow()));
      }
    }
  }

  @Test
  void chainsThatAllStartInTheShallowValleyAreFoundOut() {
    IsingModel.Builder magnet = IsingModel.builder(12);
    for (int i = 0; i < 12; i++) {
      magnet.addField(i, -0.1);
      for (int j = 0; j < i; j++) {
        magnet.addCoupling(i, j, -0.3);
      }
    }
    Model whole = magnet.build();
    Model stuck =
        new Model() {
          @Override
          public int variableCount() {
            return 12;
          }

          @Override
          public int domainSize(int variable) {
            return 2;
          }

          @Override
          public double energy(int[] state) {
            return whole.energy(state);
          }

          @Override
          public int[] start(UniformRandomProvider random) {
            return new int[12];
          }
        };
    Result result = Lfis.of(stuck).with(small(Method.GIBBS, 2, 1)).marginals();
    assertTrue(result.marginals()[0][1] < 0.01, "the chains must have stayed where they began");
    assertEquals(Status.UNCONVERGED, result.status());
    assertEquals(new Truth(whole, 2).logZ(), result.logZLower().orElseThrow(), 0.01);
  }

  @Test
  void anExcitationThatWasNeverDrawnStillHasAnErrorBar() {
    Model model =
        IsingModel.builder(3).addField(0, 1).addField(1, 2).addCoupling(1, 2, 1.5).build();
    Result result =
        Lfis.of(model).with(small(Method.LFIS, 5, 1)).observe(state -> state[0]).marginals();
    Truth truth = new Truth(model, 5);
    assertEquals(0, result.energyVariance().orElseThrow(), 1e-12, "only the ground state is drawn");
    assertEquals(
        truth.meanEnergy(),
        result.meanEnergy().orElseThrow(),
        result.meanEnergyError().orElseThrow());
    assertEquals(25 * truth.energyVariance(), 0, result.heatCapacityError().orElseThrow());
    assertEquals(truth.marginals()[0][1], 0, result.expectationErrors().get(0));
  }

  @Test
  void anyFirstRowsOfAResampleAreAFairSample() {
    Model model = TestModels.boltzmannMachine(4, 10, 1);
    Truth truth = new Truth(model, 1);
    List<Sample> rows =
        Lfis.of(model).with(small(Method.STRATIFIED, 1, 1).withResample(20_000)).sample().samples();
    for (int variable = 0; variable < 4; variable++) {
      int hidden = variable;
      assertEquals(
          truth.marginals()[hidden][1],
          rows.stream().limit(1000).mapToInt(row -> row.state()[hidden]).average().orElseThrow(),
          5 * 0.5 / Math.sqrt(1000));
    }
  }

  @Test
  void aTargetErrorEndsTheRunAndItsSettingsRepeatIt() {
    Lfis lfis = Lfis.of(TestModels.denseIsing(12, 1));
    Result result =
        lfis.with(
                Settings.defaults()
                    .withMethod(Method.STRATIFIED)
                    .withTargetError(0.5)
                    .withTimeLimit(Duration.ofHours(1)))
            .logZ();
    assertEquals(Status.CONVERGED, result.status());
    assertTrue(result.standardError().orElseThrow() <= 0.5);
    assertEquals(result.logZ(), lfis.with(result.settings()).logZ().logZ());
  }

  /** The 64 particles of each population miss the same ground states. */
  @ParameterizedTest
  @ValueSource(longs = {70_044, 70_045})
  void guidedOwnsUpToWhatItsTrialsShow(long seed) {
    Lfis lfis = Lfis.of(Family.LATTICE.model(seed, 20));
    Settings cold = Settings.defaults().withBeta(20).withSeed(seed);
    double truth = lfis.with(cold.withMethod(Method.EXACT)).logZ().logZ().orElseThrow();
    Result result =
        lfis.with(
                cold.withMethod(Method.GUIDED).withMaxTable(64).withChains(64).withPopulations(48))
            .logZ();
    assertTrue(
        result.status() == Status.UNCONVERGED
            || Math.abs(truth - result.logZ().orElseThrow())
                < 5 * result.standardError().orElseThrow(),
        result.toString());
  }
}

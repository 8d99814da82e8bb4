package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.schedule.Catalogue;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

/**
 * What every method owes on every kind of model. The statistical bounds are 5 standard errors, so
 * the whole suite would fail by chance for well under one seed in a hundred.
 */
class MethodContractTest {
  private static final ForkJoinPool ONE = new ForkJoinPool(1);
  private static final ForkJoinPool SEVEN = new ForkJoinPool(7);

  @AfterAll
  static void closePools() {
    ONE.shutdown();
    SEVEN.shutdown();
  }

  private static Stream<Arguments> cases(Task task) {
    return Arrays.stream(Method.values())
        .filter(method -> Catalogue.answers(method, task))
        .flatMap(
            method ->
                TestModels.everyKind(11).entrySet().stream()
                    .filter(kind -> !(needsTables(method) && !Models.hasTables(kind.getValue())))
                    .map(kind -> Arguments.of(method, Named.of(kind.getKey(), kind.getValue()))));
  }

  private static boolean needsTables(Method method) {
    return method == Method.GUIDED || method == Method.BP;
  }

  static Stream<Arguments> estimators() {
    return cases(Task.MARGINALS);
  }

  static Stream<Arguments> samplers() {
    return cases(Task.SAMPLES);
  }

  static Stream<Arguments> optimisers() {
    return cases(Task.OPTIMUM);
  }

  private static Settings settings(Method method) {
    Settings settings = Settings.defaults().withMethod(method).withSeed(3);
    return switch (method) {
      case LFIS, STRATIFIED, NFW, GIBBS, EDA ->
          settings.withChains(400).withFlips(300).withMaxTable(16);
      case SMC, AIS -> settings.withChains(64).withPopulations(16).withSteps(20).withMaxTable(16);
      case BRIDGED -> settings.withChains(8).withPopulations(48).withSteps(100).withMaxTable(16);
      case TEMPERING -> settings.withChains(6).withPopulations(12).withSteps(300).withMaxTable(16);
      case GUIDED -> settings.withChains(16).withMaxTable(8).withPopulations(32);
      case SEARCH -> settings.withRounds(4);
      case AUTO, EXACT, BP -> settings;
    };
  }

  private static Result ask(Lfis lfis, Method method) {
    return Catalogue.answers(method, Task.MARGINALS) ? lfis.marginals() : lfis.optimize();
  }

  private static List<Object> bits(Result r) {
    return List.of(
        r.status(),
        r.logZ(),
        r.standardError(),
        r.meanEnergy(),
        r.samples(),
        r.bestStates(),
        Arrays.deepToString(r.marginals()));
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void estimatesAgreeWithEnumeration(Method method, Model model) {
    Truth truth = new Truth(model, 0.8);
    Result result =
        Lfis.of(model)
            .with(settings(method).withBeta(0.8))
            .observe(state -> state[0] == 1 ? 1 : 0)
            .marginals();
    assertNotEquals(Method.AUTO, result.method());
    double[][] marginals = result.marginals();
    for (double[] marginal : marginals) {
      assertEquals(1, Arrays.stream(marginal).sum(), 1e-9);
    }
    if (method == Method.BP) {
      assertTrue(result.standardError().isEmpty());
      return;
    }
    if (Catalogue.answers(method, Task.LOG_Z)) {
      assertEquals(
          truth.logZ(),
          result.logZ().orElseThrow(),
          5 * result.standardError().orElseThrow() + 1e-10);
    }
    boolean exact = result.status() == Status.EXACT;
    double allowed = 1e-10 + (exact ? 0 : 5 * result.marginalError().orElseThrow());
    assertTrue(allowed < 0.35, "the error bar must be narrow enough to test something");
    double[][] expected = truth.marginals();
    for (int variable = 0; variable < expected.length; variable++) {
      assertArrayEquals(expected[variable], marginals[variable], allowed);
    }
    assertEquals(expected[0][1], result.expectations().get(0), allowed);
    assertEquals(
        truth.meanEnergy(),
        result.meanEnergy().orElseThrow(),
        1e-9 + (exact ? 0 : 5 * result.meanEnergyError().orElseThrow()));
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void samplesRespectEvidenceAndCarryTheirEnergies(Method method, Model model) {
    int value =
        Truth.states(model).stream()
            .filter(s -> Double.isFinite(model.energy(s)))
            .findFirst()
            .orElseThrow()[2];
    Lfis lfis = Lfis.of(model).given(Map.of(2, value));
    List<Sample> samples = lfis.with(settings(method)).sample().samples();
    assertEquals(
        1, samples.stream().mapToDouble(sample -> Math.exp(sample.logWeight())).sum(), 1e-9);
    for (Sample sample : samples) {
      assertEquals(value, sample.state()[2]);
      assertTrue(Double.isFinite(sample.energy()));
      assertEquals(model.energy(sample.state()), sample.energy(), 1e-9);
    }
    assertEquals(7, lfis.with(settings(method).withResample(7)).sample().samples().size());
  }

  @ParameterizedTest
  @MethodSource("optimisers")
  void optimisersFindTheMinimum(Method method, Model model) {
    Sample best = Lfis.of(model).with(settings(method)).optimize().bestStates().get(0);
    assertEquals(new Truth(model, 1).minimumEnergy(), best.energy(), 1e-9);
    assertEquals(model.energy(best.state()), best.energy(), 1e-9);
  }

  @ParameterizedTest
  @MethodSource({"estimators", "optimisers"})
  void recordedSettingsRepeatTheBitsOnOtherThreadsWithoutVectors(Method method, Model model) {
    Result first = ask(Lfis.of(model).with(settings(method)).on(SEVEN), method);
    Result again = ask(Lfis.of(model).with(first.settings().withVector(false)).on(ONE), method);
    assertEquals(bits(first), bits(again));
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "LFIS",
        "STRATIFIED",
        "SMC",
        "AIS",
        "TEMPERING",
        "BRIDGED",
        "GUIDED",
        "NFW",
        "GIBBS",
        "EDA",
        "SEARCH"
      })
  void aCancelledRunIsPartialAndResumesToTheSameBits(Method method, @TempDir Path folder) {
    Lfis lfis = Lfis.of(TestModels.grid(5, 5, 2)).with(settings(method));
    Lfis saving = lfis.checkpoint(folder.resolve("run"));
    AtomicInteger reports = new AtomicInteger();
    assertTrue(
        ask(
                saving
                    .onProgress(progress -> reports.incrementAndGet())
                    .cancelWhen(() -> reports.get() >= 2),
                method)
            .partial());
    Result resumed = ask(saving.on(SEVEN), method);
    assertFalse(resumed.partial());
    assertEquals(bits(ask(lfis, method)), bits(resumed));
  }

  /** The methods that give ln Z exactly, or with an error bar. */
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(
      names = {
        "AUTO",
        "LFIS",
        "STRATIFIED",
        "SMC",
        "AIS",
        "TEMPERING",
        "BRIDGED",
        "GUIDED",
        "EXACT"
      })
  @interface ForEachEstimator {}

  @ForEachEstimator
  void extremeTemperaturesGiveNumbersAndNoFalseClaim(Method method) {
    for (Model model : List.of(TestModels.denseIsing(8, 1), TestModels.factorGraph(6, 0.15, 1))) {
      for (double beta : new double[] {0, 1000, 1e6}) {
        Result result = Lfis.of(model).with(settings(method).withBeta(beta)).logZ();
        double error = Math.abs(result.logZ().orElseThrow() - new Truth(model, beta).logZ());
        assertTrue(Double.isFinite(error));
        assertTrue(
            result.status() == Status.UNCONVERGED
                || error <= 5 * result.standardError().orElseThrow() + 1e-8,
            () -> "beta " + beta + " is off by " + error);
      }
    }
  }

  @ForEachEstimator
  void aModelWithNoAllowedStateIsNeverConverged(Method method) {
    // Three binary variables that must all differ: propagation alone cannot see it.
    FactorGraph.Builder triangle = FactorGraph.builder(2, 2, 2);
    for (int i = 0; i < 3; i++) {
      triangle.addWeights(new int[] {i, (i + 1) % 3}, 0, 1, 1, 0);
    }
    Result result = Lfis.of(triangle.build()).with(settings(method)).marginals();
    assertEquals(Double.NEGATIVE_INFINITY, result.logZ().orElseThrow());
    assertNotEquals(Status.CONVERGED, result.status());
    assertEquals(0, result.marginals().length);
  }
}

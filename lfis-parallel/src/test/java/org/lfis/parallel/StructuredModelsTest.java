package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

/** Components, layers, blocks and zeros. Statistical bounds are 5 standard errors. */
class StructuredModelsTest {
  private static Settings settings(Method method) {
    Settings settings = Settings.defaults().withMethod(method).withMaxTable(8);
    return method == Method.STRATIFIED
        ? settings.withChains(300).withFlips(100)
        : settings.withChains(64).withPopulations(24).withSteps(30);
  }

  private static void assertLogZ(double truth, Result result) {
    assertEquals(Status.CONVERGED, result.status());
    assertEquals(truth, result.logZ().orElseThrow(), 5 * result.standardError().orElseThrow());
  }

  private static void assertNoted(String words, Result result) {
    assertTrue(
        result.notes().stream().anyMatch(note -> note.contains(words)), result.notes()::toString);
  }

  private static Model sideBySide(List<Model> models) {
    FactorGraph.Builder all =
        FactorGraph.builder(
            models.stream().flatMapToInt(m -> Arrays.stream(Models.domainSizes(m))).toArray());
    int first = 0;
    for (Model model : models) {
      int shift = first;
      FactorGraph graph = Models.asFactorGraph(model).orElseThrow();
      graph
          .factors()
          .forEach(
              f ->
                  all.addEnergies(
                      Arrays.stream(f.scope()).map(v -> v + shift).toArray(), f.energies()));
      all.addOffset(graph.offset());
      first += model.variableCount();
    }
    return all.build();
  }

  @ParameterizedTest
  @EnumSource(names = {"STRATIFIED", "SMC"})
  void componentsMultiplyAndOneSetOfSettingsRepeatsThem(Method method) {
    List<Model> parts =
        List.of(
            TestModels.denseIsing(9, 1),
            TestModels.grid(1, 7, 2),
            TestModels.potts(5, 3, 3),
            TestModels.denseIsing(1, 4),
            TestModels.denseIsing(11, 5));
    List<Truth> truths = parts.stream().map(part -> new Truth(part, 1)).toList();
    Model whole = sideBySide(parts);
    Lfis lfis = Lfis.of(whole).observe(state -> state[0] * state[32]);
    Result result = lfis.with(settings(method)).marginals();
    assertNoted("sampled 3 part(s), and summed 8", result);
    assertLogZ(truths.stream().mapToDouble(Truth::logZ).sum(), result);
    double[][] expected =
        truths.stream().flatMap(t -> Arrays.stream(t.marginals())).toArray(double[][]::new);
    for (int v = 0; v < expected.length; v++) {
      assertArrayEquals(
          expected[v],
          result.marginals()[v],
          v >= 9 && v < 16 ? 1e-10 : 5 * result.marginalError().orElseThrow());
    }
    assertEquals(expected[0][1] * expected[32][1], result.expectations().get(0), 0.15);
    assertEquals(
        truths.stream().mapToDouble(Truth::meanEnergy).sum(),
        result.meanEnergy().orElseThrow(),
        5 * result.meanEnergyError().orElseThrow());
    result
        .samples()
        .forEach(sample -> assertEquals(whole.energy(sample.state()), sample.energy(), 1e-9));
    assertEquals(result.samples(), lfis.with(result.settings()).marginals().samples());
  }

  @ParameterizedTest
  @EnumSource(names = {"STRATIFIED", "SMC", "AIS"})
  void aSummedLayerComesBackInTheMarginals(Method method) {
    Model machine = TestModels.boltzmannMachine(5, 9, 1);
    Truth truth = new Truth(machine, 1);
    Result result = Lfis.of(machine).with(settings(method)).marginals();
    assertNoted("a layer of 9 spins", result);
    assertLogZ(truth.logZ(), result);
    double[][] expected = truth.marginals();
    IntStream.range(0, 14)
        .forEach(
            v ->
                assertArrayEquals(
                    expected[v], result.marginals()[v], 5 * result.marginalError().orElseThrow()));
    assertEquals(
        truth.meanEnergy(),
        result.meanEnergy().orElseThrow(),
        5 * result.meanEnergyError().orElseThrow());
  }

  @ParameterizedTest
  @EnumSource(names = {"STRATIFIED", "SMC"})
  void blocksCountColouringsThatUniformDrawsNeverHit(Method method) {
    int size = 100;
    FactorGraph.Builder ring =
        FactorGraph.builder(IntStream.generate(() -> 3).limit(size).toArray());
    for (int i = 0; i < size; i++) {
      ring.addWeights(new int[] {i, (i + 1) % size}, 0, 1, 1, 1, 0, 1, 1, 1, 0);
    }
    Result result = Lfis.of(ring.build()).with(settings(method).withMaxTable(9)).logZ();
    assertLogZ(Math.log(Math.pow(2, size) + 2), result);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "LFIS", "STRATIFIED", "SMC", "GUIDED", "BP"})
  void aSearchProvesZeroWhereNoTableFits(Method method) {
    Result result = Lfis.of(TestModels.allDifferent(7, 6)).with(settings(method)).logZ();
    assertEquals(Status.EXACT, result.status());
    assertEquals(Double.NEGATIVE_INFINITY, result.logZ().orElseThrow());
  }

  @ParameterizedTest
  @EnumSource(names = {"LFIS", "SMC"})
  void aSearchThatGivesUpProvesNothing(Method method) {
    Settings hurried = settings(method).withTimeLimit(Duration.ZERO);
    Result result = Lfis.of(TestModels.allDifferent(7, 6)).with(hurried).logZ();
    assertEquals(Status.UNCONVERGED, result.status());
    assertEquals(Double.NEGATIVE_INFINITY, result.logZ().orElseThrow());
  }
}

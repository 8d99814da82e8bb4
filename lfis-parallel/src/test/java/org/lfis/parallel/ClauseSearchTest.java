package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.TermModel;
import org.lfis.testing.TestModels;

/** Models too wide to eliminate, whose answers follow from their symmetry. */
class ClauseSearchTest {
  private static final int BITS = 70;
  private static final int[] NONE = new int[0];
  private static final Settings EXACT = Settings.defaults().withMethod(Method.EXACT);

  private static double cost(int bit) {
    return 1 + 0.125 * bit;
  }

  /** Just one bit is set, by a long clause and a clause for each pair. */
  private static TermModel.Builder oneHot(int variables, double scale) {
    TermModel.Builder model =
        TermModel.builder(variables).addClause(IntStream.range(0, BITS).toArray(), NONE);
    for (int bit = 0; bit < BITS; bit++) {
      model.addBitProduct(scale * cost(bit), bit);
      for (int other = 0; other < bit; other++) {
        model.addClause(NONE, new int[] {other, bit});
      }
    }
    return model;
  }

  private static double sum(double beta) {
    return IntStream.range(0, BITS).mapToDouble(bit -> Math.exp(-beta * cost(bit))).sum();
  }

  @Test
  void autoIsExactAndItsSettingsRepeatIt() {
    Lfis lfis = Lfis.of(oneHot(BITS, 1).build());
    Result result =
        lfis.with(Settings.defaults().withBeta(0.5).withTimeLimit(Duration.ofMinutes(1)))
            .marginals();
    assertEquals(Status.EXACT, result.status());
    assertEquals(Math.log(sum(0.5)), result.logZ().orElseThrow(), 1e-12);
    double mean = 0;
    for (int bit = 0; bit < BITS; bit++) {
      double chance = Math.exp(-0.5 * cost(bit)) / sum(0.5);
      assertEquals(chance, result.marginals()[bit][1], 1e-12);
      mean += chance * cost(bit);
    }
    assertEquals(mean, result.meanEnergy().orElseThrow(), 1e-12);
    assertEquals(
        result.logZ().orElseThrow(), lfis.with(result.settings()).marginals().logZ().orElseThrow());
    for (Sample sample : lfis.with(EXACT.withResample(20)).sample().samples()) {
      assertEquals(1, Arrays.stream(sample.state()).sum());
    }
  }

  @Test
  void optimizeProvesTheRunnersUpToo() {
    Result result =
        Lfis.of(oneHot(BITS, 1).build()).with(Settings.defaults().withTop(3)).optimize();
    assertEquals(Status.EXACT, result.status());
    assertEquals(
        List.of(cost(0), cost(1), cost(2)),
        result.bestStates().stream().map(Sample::energy).toList());
  }

  @Test
  void aProofOutOfReachLeavesABound() {
    Result result =
        Lfis.of(TestModels.grid(12, 12, 1))
            .with(Settings.defaults().withMaxTable(64).withRounds(2))
            .optimize();
    double least =
        Lfis.of(TestModels.grid(12, 12, 1)).with(EXACT).optimize().bestStates().get(0).energy();
    assertEquals(Status.APPROXIMATE, result.status());
    assertTrue(
        result.energyLower().orElseThrow() <= least
            && result.energyLower().orElseThrow() > 1.3 * least);
  }

  @Test
  void logWeightsThatDoublesCannotResolveAreDeclined() {
    Lfis lfis = Lfis.of(oneHot(BITS, 1e13).build()).with(EXACT);
    assertEquals(-1e13, lfis.logZ().logZ().orElseThrow(), 1);
    assertThrows(RefusedException.class, lfis::marginals);
  }

  /** Each gate is the AND of two free bits, so that all gates together make the model wide. */
  private static TermModel.Builder gates(int inputs) {
    int gates = inputs * (inputs - 1) / 2;
    TermModel.Builder circuit = TermModel.builder(inputs + gates);
    for (int a = 0, gate = inputs; a < inputs; a++) {
      for (int b = 0; b < a; b++, gate++) {
        circuit
            .addClause(new int[] {gate}, new int[] {a, b})
            .addClause(new int[] {a}, new int[] {gate})
            .addClause(new int[] {b}, new int[] {gate});
      }
    }
    return circuit;
  }

  @Test
  void gatesThatNothingConstrainsCostNoSearch() {
    int inputs = 14;
    Lfis lfis = Lfis.of(gates(inputs).build()).with(EXACT.withMaxTable(64).withChains(1000));
    assertEquals(inputs * Math.log(2), lfis.logZ().logZ().orElseThrow(), 1e-10);
    Result drawn = lfis.marginals();
    assertNotEquals(Status.EXACT, drawn.status());
    assertEquals(0.25, drawn.marginals()[inputs][1], 5 * drawn.marginalError().orElseThrow());
  }

  @Test
  void theSettingsOfAnyMethodRepeatAProofThatZIsZero() {
    Lfis lfis =
        Lfis.of(
            oneHot(BITS, 1)
                .addClause(new int[] {0, 1}, NONE)
                .addClause(new int[] {2, 3}, NONE)
                .build());
    Result first =
        lfis.with(Settings.defaults().withMethod(Method.SMC).withTimeLimit(Duration.ofMinutes(1)))
            .logZ();
    for (Result result : List.of(first, lfis.with(first.settings()).logZ())) {
      assertEquals(Status.EXACT, result.status());
      assertEquals(Double.NEGATIVE_INFINITY, result.logZ().orElseThrow());
    }
  }

  @Test
  void guidedParticlesCrossOnlyWhatSimplifyingLeaves() {
    TermModel model = gates(14).addClause(new int[] {0, 1}, NONE).addBitProduct(-1, 0).build();
    Result result =
        Lfis.of(model)
            .with(
                Settings.defaults()
                    .withMethod(Method.GUIDED)
                    .withMaxTable(16)
                    .withChains(16)
                    .withPopulations(8))
            .sample();
    assertEquals(Math.log(1 + 2 * Math.E) + 12 * Math.log(2), result.logZ().orElseThrow(), 1e-9);
    assertTrue(
        result.samples().stream()
            .allMatch(sample -> Double.isFinite(model.energy(sample.state()))));
    assertFalse(result.samples().isEmpty());
  }
}

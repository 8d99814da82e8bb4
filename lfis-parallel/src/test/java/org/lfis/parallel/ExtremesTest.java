package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.TermModel;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

/** Huge penalties, offsets and β, and what a caller may get wrong. */
class ExtremesTest {
  private static final Settings EXACT = Settings.defaults().withMethod(Method.EXACT);

  /** Enumeration answers the first, and elimination the second. */
  private static final int[] TRIANGLE_COUNTS = {1, 14};

  /** Frustrated triangles, each with six ground states of energy -J. */
  private static IsingModel triangles(int count, double coupling, double offset) {
    IsingModel.Builder model = IsingModel.builder(3 * count).addOffset(offset);
    for (int spin = 0; spin < 3 * count; spin++) {
      model.addCoupling(spin, spin / 3 * 3 + (spin + 1) % 3, coupling);
    }
    return model.build();
  }

  @Test
  void groundStatesShareTheMassAtAnyBeta() {
    for (int count : TRIANGLE_COUNTS) {
      for (double beta : new double[] {1e4, 1e13, 1e18, 1e100}) {
        Result result = Lfis.of(triangles(count, 0.1, 0)).with(EXACT.withBeta(beta)).marginals();
        assertEquals(count * Math.log(6), result.entropy().orElseThrow(), 1e-9);
        assertEquals(0, result.heatCapacity().orElseThrow(), 1e-9);
        assertEquals(0.5, result.marginals()[1][0], 1e-12);
        assertEquals(0.1 * count, result.logZ().orElseThrow() / beta, 30 / beta + 1e-12);
      }
    }
  }

  @Test
  void aHugeOffsetChangesNoAverage() {
    for (int count : TRIANGLE_COUNTS) {
      Result plain = Lfis.of(triangles(count, 0.3, 0)).with(EXACT).marginals();
      Result shifted = Lfis.of(triangles(count, 0.3, 1e17)).with(EXACT).marginals();
      assertEquals(plain.entropy().orElseThrow(), shifted.entropy().orElseThrow(), 1e-9);
      assertEquals(plain.heatCapacity().orElseThrow(), shifted.heatCapacity().orElseThrow(), 1e-9);
    }
    Settings sampled = Settings.defaults().withMethod(Method.LFIS).withChains(64).withFlips(20);
    assertEquals(
        Status.UNCONVERGED, Lfis.of(triangles(1, 0.3, 1e17)).with(sampled).marginals().status());
  }

  @Test
  void aBetaThatOverflowsIsRefused() {
    assertThrows(
        RefusedException.class, Lfis.of(triangles(1, 5, 100)).with(EXACT.withBeta(1e308))::logZ);
  }

  @Test
  void aHugePenaltySwallowsNoSmallTerm() {
    FactorGraph.Builder chain = FactorGraph.builder(2, 2, 2, 2);
    for (int i = 0; i < 4; i++) {
      chain.addEnergies(new int[] {i}, 0, -0.3 * (i + 1));
    }
    for (int i = 0; i < 3; i++) {
      chain.addEnergies(new int[] {i, i + 1}, 0, 0, 0, 1e16);
    }
    Truth truth = new Truth(chain.build(), 1);
    for (Model model : List.of(chain.build(), TestModels.opaque(chain.build()))) {
      assertEquals(truth.logZ(), Lfis.of(model).with(EXACT).logZ().logZ().orElseThrow(), 1e-12);
    }
    assertEquals(
        truth.logZ(),
        Lfis.of(chain.build()).with(EXACT.withMethod(Method.BP)).logZ().logZ().orElseThrow(),
        1e-7);
  }

  @Test
  void aCostThatEveryStatePaysSwallowsNoSmallOne() {
    int[] first = {0};
    int[] none = {};
    for (int bits : new int[] {2, 40}) {
      Model model =
          TermModel.builder(bits)
              .addClause(0x1p53, first, none)
              .addClause(0x1p53, none, first)
              .addClause(1, first, none)
              .build();
      Lfis exact = Lfis.of(model).with(EXACT);
      assertEquals(1 / (1 + Math.E), exact.marginals().marginals()[0][0], 1e-12);
      assertEquals(1, exact.optimize().bestStates().get(0).state()[0]);
    }
  }

  @Test
  void tinyCostsOfPairsStayBesideAnUnpaidOne() {
    TermModel.Builder model = TermModel.builder(30).addBitProduct(3e7, 0, 1).addBitProduct(1, 29);
    for (int bit = 0; bit < 28; bit++) {
      model.addClause(2e-10, new int[] {bit, bit + 1}, new int[0]);
    }
    assertEquals(0, Lfis.of(model.build()).optimize().bestStates().get(0).energy());
  }

  @Test
  void beliefPropagationIsExactOnAStrongTree() {
    Model model =
        IsingModel.builder(3)
            .addField(0, -70_000)
            .addField(2, 40_000)
            .addCoupling(0, 1, -90_000)
            .addCoupling(1, 2, -50_000)
            .build();
    assertEquals(
        170_000,
        Lfis.of(model).with(EXACT.withMethod(Method.BP)).logZ().logZ().orElseThrow(),
        1e-6);
  }

  @Test
  void aNanFromACallersModelNamesItsState() {
    Model model =
        new Model() {
          @Override
          public int variableCount() {
            return 2;
          }

          @Override
          public int domainSize(int variable) {
            return 2;
          }

          @Override
          public double energy(int[] state) {
            return state[0] > state[1] ? Double.NaN : 0;
          }
        };
    for (Method method : List.of(Method.EXACT, Method.LFIS)) {
      String message =
          assertThrows(
                  IllegalArgumentException.class,
                  Lfis.of(model).with(EXACT.withMethod(method))::logZ)
              .getMessage();
      assertTrue(message.contains("NaN to the state [1, 0]"), message);
    }
  }

  @Test
  void nullsAreRefusedAtTheCall() {
    Lfis lfis = Lfis.of(triangles(1, 1, 0));
    List<Executable> calls =
        List.of(
            () -> Lfis.of(null),
            () -> lfis.with(null),
            () -> lfis.given(null),
            () -> lfis.observe(null),
            () -> lfis.on(null),
            () -> lfis.onProgress(null),
            () -> lfis.cancelWhen(null),
            () -> lfis.checkpoint(null),
            () -> EXACT.withMethod(null),
            () -> EXACT.withRates(null),
            () -> EXACT.withSchedule(null),
            () -> EXACT.withMoveSize(null));
    calls.forEach(call -> assertThrows(NullPointerException.class, call));
  }

  @Test
  @Timeout(60)
  void interruptingTheCallerCancelsTheRun() {
    Thread caller = Thread.currentThread();
    AtomicBoolean sent = new AtomicBoolean();
    Settings endless =
        Settings.defaults().withMethod(Method.GIBBS).withChains(1 << 30).withFlips(1000);
    Result result =
        Lfis.of(TestModels.denseIsing(10, 1))
            .with(endless)
            .onProgress(
                progress -> {
                  if (sent.compareAndSet(false, true)) {
                    caller.interrupt();
                  }
                })
            .marginals();
    assertTrue(Thread.interrupted(), "the interrupt must be kept");
    assertTrue(result.partial());
  }
}

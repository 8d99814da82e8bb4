package org.lfis.model.internal.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.math.Loop;
import org.lfis.model.internal.order.EliminationOrder;

/** Small costs beside large ones, against sums by hand. */
class SmallCostsTest {
  private static final int BITS = 8;

  private static Elimination after(Elimination.Pass pass, FactorGraph graph, double beta) {
    EliminationOrder order = EliminationOrder.asNumbered(graph).orElseThrow();
    Elimination elimination =
        new Elimination(graph, beta, order, new int[BITS], Loop.SERIAL, () -> false);
    elimination.forward(pass);
    return elimination;
  }

  /** Each bit costs that much where it is 0. */
  private static FactorGraph.Builder bitsCosting(double small) {
    FactorGraph.Builder graph =
        FactorGraph.builder(IntStream.generate(() -> 2).limit(BITS).toArray());
    IntStream.range(0, BITS).forEach(bit -> graph.addEnergies(new int[] {bit}, small, 0));
    return graph;
  }

  private static void assertOnlySmallCostsDecide(FactorGraph graph, double small, int firstFree) {
    assertArrayEquals(
        IntStream.generate(() -> 1).limit(BITS).toArray(),
        after(Elimination.Pass.MAXIMUM, graph, 1).best(1).get(0));
    double[][] marginals = after(Elimination.Pass.MOMENTS, graph, 1 / small).marginals(null);
    for (int bit = firstFree; bit < BITS; bit++) {
      assertEquals(1 / (1 + Math.E), marginals[bit][0], 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"3e6, 2e-10", "4e7, 7e-11", "1e30, 1e-30"})
  void anUnpaidCostHidesNone(double large, double small) {
    FactorGraph graph = bitsCosting(small).addEnergies(new int[] {0}, large, 0).build();
    assertOnlySmallCostsDecide(graph, small, 1);
    assertEquals(small, Resolution.of(graph).excess(small, 0));
  }

  @ParameterizedTest
  @CsvSource({"4e7, 7e-11", "9007199254740992, 1", "1.1e20, 0.1"})
  void norDoesOneThatEveryStatePays(double large, double small) {
    FactorGraph.Builder graph = bitsCosting(small);
    for (int bit = 1; bit < BITS; bit++) {
      graph.addEnergies(new int[] {bit - 1, bit}, large, 0, large, 0);
      graph.addEnergies(new int[] {bit}, 0, large);
    }
    assertOnlySmallCostsDecide(graph.build(), small, 0);
  }

  @Test
  void sumsThatOnlyRoundingPartsStillTieBesideAnUnpaidCost() {
    FactorGraph graph =
        bitsCosting(0)
            .addEnergies(new int[] {0}, 0.1, 0.3)
            .addEnergies(new int[] {0}, 0.2, 0)
            .addEnergies(new int[] {1}, 0, 1e6)
            .build();
    assertEquals(0.5, after(Elimination.Pass.MOMENTS, graph, 1e18).marginals(null)[0][0], 1e-12);
  }
}

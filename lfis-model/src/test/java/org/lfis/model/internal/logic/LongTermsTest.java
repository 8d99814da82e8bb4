package org.lfis.model.internal.logic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.TermModel;
import org.lfis.model.internal.exact.Elimination;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Loop;
import org.lfis.model.internal.order.EliminationOrder;
import org.lfis.testing.Truth;

/** Terms of thousands of variables against closed forms, in fewer steps than they have pairs. */
class LongTermsTest {
  private static final int LENGTH = 12_000;
  private static final int[] ALL = IntStream.range(0, LENGTH).toArray();
  private static final int[] NONE = {};

  /** Of a bit that is set; about one is, so that every term matters. */
  private static final double COST = 9;

  /** What a bit adds to ln Z where it is free. */
  private static final double FREE = Math.log1p(Math.exp(-COST));

  private static Effort effort() {
    return new Effort((long) LENGTH * LENGTH / 2, () -> false);
  }

  private static TermModel.Builder costlyBits() {
    TermModel.Builder model = TermModel.builder(LENGTH);
    IntStream.range(0, LENGTH).forEach(bit -> model.addBitProduct(COST, bit));
    return model;
  }

  private static int[] bits(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  /** Checks ln Z by search and by elimination, a draw and the least energy; returns marginals. */
  private static double[][] solve(Model model, double logZ, double leastEnergy) {
    Effort finding = effort();
    int[] state = AllowedStates.of(model, finding).flatMap(AllowedStates::first).orElseThrow();
    assertTrue(finding.spent() < 100L * LENGTH, "steps: " + finding.spent());
    Residue residue =
        Simplification.of(model, state, effort())
            .flatMap(simple -> simple.removeDefined().residue())
            .orElseThrow();
    Count count = Count.of(residue, 1, true, effort());
    assertTrue(count.whole());
    assertEquals(logZ, count.logZ() - residue.offset(), 1e-8);
    assertTrue(Double.isFinite(model.energy(residue.lift(count.draw(Draws.stream(1, "test"))))));

    FactorGraph tables = residue.tables(residue.offset()).orElseThrow();
    EliminationOrder order = EliminationOrder.search(tables).orElseThrow();
    assertEquals(
        logZ,
        new Elimination(tables, 1, order, new int[residue.bits()], Loop.SERIAL, () -> false)
            .forward(Elimination.Pass.SUM),
        1e-8);

    List<int[]> lowest = Proof.of(model, List.of(state), 1, effort()).orElseThrow().states();
    assertEquals(leastEnergy, model.energy(lowest.get(0)));
    return residue.lift(count.marginals());
  }

  @Test
  void aClauseWithoutWeights() {
    Model model = TermModel.builder(LENGTH).addClause(bits(0, 7000), bits(7000, LENGTH)).build();
    assertEquals(0.5, solve(model, LENGTH * Math.log(2), 0)[77][1], 1e-9);
  }

  @Test
  void aSoftClause() {
    double z = Math.expm1(LENGTH * FREE) + Math.exp(-2);
    double[][] marginals = solve(costlyBits().addClause(2, ALL, NONE).build(), Math.log(z), 2);
    assertEquals(Math.exp((LENGTH - 1) * FREE - COST) / z, marginals[5000][1], 1e-12);
  }

  @Test
  void clausesThatOverlap() {
    Model model =
        costlyBits().addClause(bits(0, 8000), NONE).addClause(bits(4000, LENGTH), NONE).build();
    // All states, less those that break the one or the other, plus the one that breaks both.
    solve(model, Math.log(Math.exp(LENGTH * FREE) - 2 * Math.exp(4000 * FREE) + 1), COST);
  }

  @Test
  void aParity() {
    double signed = Math.pow(1 - Math.exp(-COST), LENGTH);
    double z = Math.cosh(6) * Math.exp(LENGTH * FREE) - Math.sinh(6) * signed;
    solve(costlyBits().addSpinProduct(6, ALL).build(), Math.log(z), COST - 6);
  }

  @Test
  void chainsOfAnyMixOfTermsAgreeWithEnumeration() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(Draws.mix(seed));
      TermModel.Builder builder = TermModel.builder(13);
      for (int term = 0; term < 7; term++) {
        int[] some = random.ints(1 + random.nextInt(20), 0, 13).distinct().toArray();
        int[] positive = IntStream.of(some).filter(bit -> random.nextBoolean()).toArray();
        int[] negative =
            IntStream.of(some).filter(v -> IntStream.of(positive).noneMatch(w -> v == w)).toArray();
        switch (term % 4) {
          case 0 -> builder.addSpinProduct(random.nextGaussian(), some);
          case 3 -> builder.addClause(positive, negative);
          default -> builder.addClause(3 * random.nextGaussian(), positive, negative);
        }
      }
      Model model = builder.build();
      Truth truth = new Truth(model, 1);
      Effort effort =
          new Effort(Effort.ROUND, Long.MAX_VALUE, () -> false, new Thresholds(0, 1, 9, 2, 0, 3));
      int[] state = AllowedStates.of(model, effort).flatMap(AllowedStates::first).orElseThrow();
      Simplification simple = Simplification.of(model, state, effort).orElseThrow();
      Residue full = simple.residue().orElseThrow();
      double[][] marginals = full.lift(Count.of(full, 1, true, effort).marginals());
      double[][] wanted = truth.marginals();
      IntStream.range(0, 13).forEach(bit -> assertArrayEquals(wanted[bit], marginals[bit], 1e-9));
      Residue lean = simple.removeDefined().residue().orElseThrow();
      assertEquals(truth.logZ(), Count.of(lean, 1, false, effort).logZ() - lean.offset(), 1e-9);
      List<int[]> lowest = Proof.of(model, List.of(), 1, effort).orElseThrow().states();
      assertEquals(truth.minimumEnergy(), model.energy(lowest.get(0)), 1e-9);
    }
  }
}

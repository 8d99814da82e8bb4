package org.lfis.sampler.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.TermModel;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class SearcherTest {
  private static final double PENALTY = 1e7;
  private static final long WORK = 30_000_000;

  private final UniformRandomProvider random = Draws.stream(1, "test");

  private double lowest(Model model, Strategy strategy, long work) {
    Searcher searcher = Searcher.of(model, 256, false);
    int sweeps = (int) Math.max(1, work / searcher.sweepCost());
    return searcher.round(strategy, sweeps, List.of(), random, () -> false).unaided().energy();
  }

  /** Adds the penalty times (Σ coefficient x - total)². */
  private static void addEquality(IsingModel.Builder qubo, int[] coefficients, int total) {
    qubo.addOffset(PENALTY * total * total);
    for (int i = 0; i < coefficients.length; i++) {
      qubo.addQuboTerm(i, i, -2 * PENALTY * total * coefficients[i]);
      for (int j = 0; j < coefficients.length; j++) {
        qubo.addQuboTerm(i, j, PENALTY * coefficients[i] * coefficients[j]);
      }
    }
  }

  @Test
  void everyStrategyFindsTheOptimumOfEveryKindOfModel() {
    TestModels.everyKind(2)
        .forEach(
            (kind, model) -> {
              double optimum =
                  Truth.states(model).stream().mapToDouble(model::energy).min().orElseThrow();
              for (Strategy strategy : Searcher.of(model, 256, false).strategies()) {
                double found = Double.POSITIVE_INFINITY;
                for (int tries = 0; tries < 40 && found > optimum + 1e-9; tries++) {
                  found = lowest(model, strategy, WORK / 100);
                }
                assertEquals(optimum, found, 1e-9, kind + ", " + strategy);
              }
            });
  }

  @Test
  void kicksSolveAKnapsackWithSlackBitsAsDynamicProgrammingDoes() {
    int items = 30;
    int capacity = 127;
    int[] weights = new int[items + 7];
    int[] bestWithin = new int[capacity + 1];
    IsingModel.Builder qubo = IsingModel.builder(weights.length);
    for (int item = 0; item < items; item++) {
      weights[item] = 1 + Draws.below(random, 20);
      int value = 1 + Draws.below(random, 30);
      qubo.addQuboTerm(item, item, -value);
      for (int room = capacity; room >= weights[item]; room--) {
        bestWithin[room] = Math.max(bestWithin[room], bestWithin[room - weights[item]] + value);
      }
    }
    for (int bit = items; bit < weights.length; bit++) {
      weights[bit] = 1 << (bit - items);
    }
    addEquality(qubo, weights, capacity);
    assertEquals(-bestWithin[capacity], lowest(qubo.build(), Strategy.KICKS, WORK), 1e-3);
  }

  @Test
  void kicksFindAPlantedAssignmentBehindOneHotPenalties() {
    int side = 10;
    IsingModel.Builder qubo = IsingModel.builder(side * side);
    for (int line = 0; line < side; line++) {
      int[] row = new int[side * side];
      int[] column = new int[side * side];
      for (int other = 0; other < side; other++) {
        int cell = line * side + other;
        row[cell] = 1;
        column[other * side + line] = 1;
        qubo.addQuboTerm(cell, cell, other == 3 * line % side ? 0 : 1 + Draws.below(random, 9));
      }
      addEquality(qubo, row, 1);
      addEquality(qubo, column, 1);
    }
    Model model = qubo.build();
    assertEquals(0, lowest(model, Strategy.KICKS, WORK), 1e-3);
    Searcher searcher = Searcher.of(model, 256, false);
    int sweeps = (int) (WORK / searcher.sweepCost());
    assertEquals(
        0, model.energy(searcher.search(sweeps, List.of(), random, () -> false).get(0)), 1e-3);
  }

  @Test
  void kicksSeeSmallTermsBesideAPenaltyThatWouldAbsorbThem() {
    int size = 20;
    double huge = 0x1p44;
    TermModel.Builder pick = TermModel.builder(size);
    for (int i = 0; i < size; i++) {
      pick.addBitProduct(-huge, i).addBitProduct(1e-3 * ((i + 7) % size), i);
      for (int j = 0; j < i; j++) {
        pick.addBitProduct(2 * huge, i, j);
      }
    }
    Searcher searcher = Searcher.of(pick.build(), 256, false);
    assertEquals(
        1,
        searcher
            .round(Strategy.KICKS, 1000, List.of(), random, () -> false)
            .best()
            .state()[size - 7]);
  }

  @Test
  void largeFlipsFindTheSequenceOfBarker() {
    int length = 13;
    TermModel.Builder labs = TermModel.builder(length);
    for (int lag = 1; lag < length; lag++) {
      for (int i = 0; i + lag < length; i++) {
        for (int j = 0; j + lag < length; j++) {
          labs.addSpinProduct(1, i, i + lag, j, j + lag);
        }
      }
    }
    assertEquals(6, lowest(labs.build(), Strategy.LARGE_FLIPS, WORK / 3));
  }

  @Test
  void clauseWeightsSatisfyPlantedClausesAgainstThePullOfSoftOnes() {
    int size = 150;
    TermModel.Builder builder = TermModel.builder(size);
    for (int variable = 0; variable < size; variable++) {
      builder.addClause(1, new int[0], new int[] {variable});
      for (int clause = 0; clause < 5; clause++) {
        int[] negative = Draws.state(random, clause % 3, any -> size);
        int[] positive = Draws.state(random, 3 - negative.length, any -> size);
        builder.addClause(positive, negative);
      }
    }
    // All ones satisfies the hard clauses, at the highest cost there is.
    assertTrue(lowest(builder.build(), Strategy.CLAUSE_WEIGHTS, WORK) < size);
  }
}

package org.lfis.sampler.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;

class PositionTest {
  private final UniformRandomProvider random = Draws.stream(1, "test");

  @Test
  void costsAreEnergyDifferencesAfterAnyChanges() {
    for (Model model :
        List.of(
            TestModels.grid(3, 4, 1), TestModels.potts(8, 3, 1), TestModels.factorGraph(9, 0, 1))) {
      assertPricesRight(Landscape.of(model, 1).at(Models.uniformState(random, model)), model);
    }
  }

  @Test
  void termsKeepTheEnergyDifferencesOfTablesClausesAndProducts() {
    FactorGraph.Builder tables = FactorGraph.builder(2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2);
    double[] product = new double[16];
    product[11] = -1.5;
    double[] clause = new double[16];
    clause[6] = 2.5;
    tables
        .addEnergies(new int[] {3, 0, 7}, 3, 1, 1, 3, 1, 3, 3, 1)
        .addEnergies(new int[] {1, 2, 4}, 0.3, 1, -2, 7, 0, 0, 5, 4)
        .addEnergies(new int[] {9, 8, 2, 5}, product)
        .addEnergies(new int[] {11, 10, 2, 6}, clause)
        .addEnergies(new int[] {4}, 0.5, -1);
    Model model =
        TermModel.builder(tables.build())
            .addClause(3, new int[] {0, 5}, new int[] {8})
            .addBitProduct(-2, 1, 6, 10)
            .addSpinProduct(0.7, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11)
            .addSpinProduct(-1.1, 2, 9, 10)
            .build();
    Position position = Landscape.of(model, 1).at(Models.uniformState(random, model));
    assertTrue(position instanceof TermPosition);
    assertPricesRight(position, model);
    assertFalse(Clauses.of(model).isPresent());
  }

  @Test
  void clausesKeepTheEnergyDifferencesOfTablesAndTerms() {
    FactorGraph tables =
        FactorGraph.builder(2, 2, 2, 2, 2, 2)
            .addEnergies(new int[] {1, 2, 4}, 0.3, 1, -2, 7, 0, 0, 5, 4)
            .addEnergies(new int[] {4}, 0.5, -1)
            .addEnergies(new int[] {0}, 0, 2)
            .build();
    Model model =
        TermModel.builder(tables)
            .addClause(3, new int[] {0, 5}, new int[] {3})
            .addBitProduct(-2, 1)
            .addSpinProduct(0.7, 5)
            .addBitProduct(1.5, 0, 2, 3)
            .build();
    Clauses clauses = Clauses.of(model).orElseThrow();
    assertPricesRight(
        new ClausePosition(clauses, clauses.weights(), new int[6], (clause, isFalse) -> {}), model);
  }

  private void assertPricesRight(Position position, Model truth) {
    for (int step = 0; step < 300; step++) {
      int variable = Draws.below(random, truth.variableCount());
      if (truth.domainSize(variable) > 1) {
        double before = truth.energy(position.values);
        double rise = position.set(variable, position.anyChange(variable, random));
        assertEquals(truth.energy(position.values) - before, rise, 1e-9);
      }
      if (step % 10 == 0) {
        int[] minimum = position.settle().clone();
        assertTrue(cheapestChange(truth, minimum) >= -1e-9);
      }
    }
  }

  private static double cheapestChange(Model model, int[] state) {
    double cheapest = Double.POSITIVE_INFINITY;
    for (int variable = 0; variable < state.length; variable++) {
      int[] other = state.clone();
      for (int value = 0; value < model.domainSize(variable); value++) {
        other[variable] = value;
        cheapest = Math.min(cheapest, model.energy(other) - model.energy(state));
      }
    }
    return cheapest;
  }
}

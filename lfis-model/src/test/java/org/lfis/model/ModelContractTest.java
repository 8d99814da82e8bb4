package org.lfis.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class ModelContractTest {
  @Property(tries = 20, seed = "1")
  void localEnergiesMatchRecomputationAlongAWalk(@ForAll long seed) {
    UniformRandomProvider random = Draws.stream(seed, "walk");
    for (Model model : TestModels.everyKind(seed).values()) {
      int[] values = Models.uniformState(random, model);
      State state = model.newState(values);
      double[] local = new double[Models.largestDomain(model)];
      for (int step = 0; step < 200; step++) {
        int variable = Draws.below(random, values.length);
        int value = Draws.below(random, model.domainSize(variable));
        double before = model.energy(values);
        state.localEnergies(variable, local);
        double change = local[value] - local[values[variable]];
        values[variable] = value;
        state.set(variable, value);
        assertEquals(value, state.value(variable));
        if (Double.isFinite(before)) {
          assertEquals(model.energy(values) - before, change, 1e-11);
        }
      }
    }
  }

  @Property(tries = 5, seed = "2")
  void tablesKeepEnergiesAndFindTheirKindAgain(@ForAll long seed) {
    for (Model model : new Model[] {TestModels.denseIsing(6, seed), TestModels.potts(4, 3, seed)}) {
      FactorGraph graph = Models.asFactorGraph(model).orElseThrow();
      Model back = assertInstanceOf(model.getClass(), Models.specialise(graph));
      for (int[] state : Truth.states(model)) {
        assertEquals(model.energy(state), graph.energy(state), 1e-12);
        assertEquals(model.energy(state), back.energy(state), 1e-12);
      }
    }
  }

  @Test
  void offsetsComeOffAndUnaryTablesGoOn() {
    for (Model model : TestModels.everyKind(3).values()) {
      double[] extra = IntStream.range(0, model.domainSize(2)).mapToDouble(v -> 0.5 - v).toArray();
      Model tilted = Models.withUnary(model, Map.of(2, extra));
      Model bare = Models.withoutOffset(model);
      assertEquals(0, Models.offset(bare), 1e-12);
      for (int[] state : Truth.states(model)) {
        assertEquals(model.energy(state) + extra[state[2]], tilted.energy(state), 1e-12);
        assertEquals(model.energy(state) - Models.offset(model), bare.energy(state), 1e-12);
      }
    }
  }

  @Test
  void valuesOutsideTheDomainAreRefused() {
    for (Model model : TestModels.everyKind(1).values()) {
      for (int wrong : new int[] {-1, model.domainSize(1)}) {
        int[] state = new int[model.variableCount()];
        state[1] = wrong;
        assertThrows(IllegalArgumentException.class, () -> model.energy(state));
        assertThrows(IllegalArgumentException.class, () -> model.newState(state));
      }
      assertThrows(
          IllegalArgumentException.class, () -> model.energy(new int[model.variableCount() + 1]));
    }
  }

  @Test
  void valuesAreInterchangeableOnlyWithoutFields() {
    assertTrue(Generators.sk(5, 1).hasInterchangeableValues());
    assertTrue(Generators.potts(5, 3, 1).hasInterchangeableValues());
    assertFalse(TestModels.denseIsing(5, 1).hasInterchangeableValues());
    assertFalse(TestModels.potts(5, 3, 1).hasInterchangeableValues());
    assertFalse(TestModels.opaque(Generators.sk(5, 1)).hasInterchangeableValues());
  }

  @Test
  void quboTermsCountOnce() {
    Model qubo =
        IsingModel.builder(2).addQuboTerm(0, 0, 3).addQuboTerm(1, 0, -5).addOffset(1).build();
    assertArrayEquals(
        new double[] {1, 1, 4, -1},
        Truth.states(qubo).stream().mapToDouble(qubo::energy).toArray());
  }

  @Test
  void repeatedCouplingsAddAndCancel() {
    IsingModel model =
        IsingModel.builder(20)
            .addCoupling(3, 9, 1)
            .addCoupling(3, 1, 2)
            .addCoupling(9, 3, 0.5)
            .addCoupling(3, 5, 1)
            .addCoupling(5, 3, -1)
            .build();
    assertArrayEquals(new int[] {1, 9}, model.neighbours(3));
    assertArrayEquals(new double[] {2, 1.5}, model.couplings(3));
    assertEquals(2, model.couplingCount());
  }

  @Test
  void storageFollowsDensity() {
    assertTrue(TestModels.denseIsing(10, 1).isDense());
    assertFalse(TestModels.sparseIsing(1).isDense());
  }

  @Test
  void buildersRefuseNonsense() {
    assertThrows(
        IllegalArgumentException.class, () -> IsingModel.builder(2).addField(0, Double.NaN));
    assertThrows(IllegalArgumentException.class, () -> IsingModel.builder(2).addCoupling(1, 1, 1));
    FactorGraph.Builder graph = FactorGraph.builder(2, 3);
    assertThrows(IllegalArgumentException.class, () -> graph.addWeights(new int[] {0}, 1, -1));
    assertThrows(IllegalArgumentException.class, () -> graph.addWeights(new int[] {1}, 1, 1));
    assertThrows(
        IllegalArgumentException.class, () -> graph.addWeights(new int[] {0, 0}, 1, 1, 1, 1));
  }
}

package org.lfis.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.simplify.Reduction;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class TermModelTest {
  private static final int[] NONE = {};

  @Property(tries = 30, seed = "1")
  void termsMeanWhatTheirDefinitionsSay(@ForAll long seed) {
    Random random = new Random(seed);
    TermModel.Builder builder = TermModel.builder(5);
    List<ToDoubleFunction<int[]>> definitions = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      // Drawn with replacement, so that variables repeat and clauses hold both signs.
      int[] a = random.ints(random.nextInt(5), 0, 5).toArray();
      int[] b = random.ints(random.nextInt(4), 0, 5).toArray();
      double cost = round == 0 ? Double.POSITIVE_INFINITY : random.nextGaussian();
      double c = random.nextGaussian();
      builder.addClause(cost, a, b).addSpinProduct(c, a).addBitProduct(c, b);
      definitions.add(
          x ->
              Arrays.stream(a).anyMatch(v -> x[v] == 1) || Arrays.stream(b).anyMatch(v -> x[v] == 0)
                  ? 0
                  : cost);
      definitions.add(
          x -> c * Arrays.stream(a).reduce(1, (product, v) -> product * (2 * x[v] - 1)));
      definitions.add(x -> c * Arrays.stream(b).reduce(1, (product, v) -> product * x[v]));
    }
    TermModel model = builder.build();
    Model special = Models.specialise(model);
    assertFalse(special instanceof TermModel);
    for (int[] state : Truth.states(model)) {
      double energy = definitions.stream().mapToDouble(term -> term.applyAsDouble(state)).sum();
      assertEquals(energy, model.energy(state), 1e-12);
      assertEquals(energy, special.energy(state), 1e-12);
    }
  }

  @Property(tries = 20, seed = "2")
  void neighboursAreThoseOfTheTables(@ForAll long seed) {
    Random random = new Random(seed);
    TermModel.Builder builder = TermModel.builder(TestModels.longTerms(9, seed).tables());
    for (int term = 0; term < 4; term++) {
      builder.addSpinProduct(1, random.ints(3, 0, 9).toArray());
    }
    TermModel model = builder.build();
    assertArrayEquals(
        Models.neighbours(Models.asFactorGraph(model).orElseThrow()), Models.neighbours(model));
  }

  @Test
  void aVeryLongClauseNeedsNoTable() {
    int length = 200_000;
    TermModel model =
        TermModel.builder(length).addClause(IntStream.range(0, length).toArray(), NONE).build();
    assertSame(model, Models.specialise(model));
    assertTrue(Models.mayHaveZeros(model));
    assertFalse(Models.hasTables(model));
    State state = model.newState(new int[length]);
    double[] local = new double[2];
    for (int variable = 0; variable < length; variable++) {
      state.localEnergies(variable, local);
      assertEquals(variable == 0 ? Double.POSITIVE_INFINITY : 0, local[0] - local[1]);
      state.set(variable, 1);
    }
  }

  @Test
  void evidenceShortensTermsUntilTablesPay() {
    TermModel model =
        TermModel.builder(20)
            .addSpinProduct(2, IntStream.range(0, 20).toArray())
            .addClause(IntStream.range(0, 18).toArray(), NONE)
            .build();
    Map<Integer, Integer> evidence = new HashMap<>();
    IntStream.range(0, 18).forEach(variable -> evidence.put(variable, 0));
    assertTrue(Reduction.of(model, evidence).isEmpty());
    evidence.put(7, 1);
    Model pair = Reduction.of(model, evidence).orElseThrow().model();
    assertArrayEquals(new double[] {-2}, assertInstanceOf(IsingModel.class, pair).couplings(0));
  }

  @Test
  void theBuilderRefusesNonsense() {
    TermModel.Builder builder = TermModel.builder(FactorGraph.builder(2, 3).build());
    assertThrows(IllegalArgumentException.class, () -> builder.addBitProduct(1, 0, 1));
    assertThrows(IndexOutOfBoundsException.class, () -> builder.addSpinProduct(1, 2));
    assertThrows(IllegalArgumentException.class, () -> builder.addClause(Double.NaN, NONE, NONE));
    assertThrows(
        IllegalArgumentException.class, () -> builder.addSpinProduct(Double.POSITIVE_INFINITY, 0));
  }
}

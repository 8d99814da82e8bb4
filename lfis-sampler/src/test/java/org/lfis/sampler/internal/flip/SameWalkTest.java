package org.lfis.sampler.internal.flip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.kinds.TermTables;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.Rates;
import org.lfis.sampler.internal.vector.Vectorization;
import org.lfis.testing.LargeFamily;
import org.lfis.testing.TestModels;

/** The quick kernels, flip by flip, against those that are tested against the equations. */
class SameWalkTest {
  private static final int FLIPS = 1100;
  private static final double[] BETAS = {0, 0.7, 20, 150, 3000};

  private final Random random = new Random(1);

  /** Large flips of both short and exhaustive length, and a change of β near the end. */
  private static void assertSameWalk(
      FlipKernel expected, FlipKernel actual, double beta, double energySlack) {
    UniformRandomProvider first = Draws.stream(1, "walk");
    UniformRandomProvider second = Draws.stream(1, "walk");
    for (int step = 0; step < FLIPS; step++) {
      if (step == FLIPS - 50) {
        expected.setBeta(beta / 2);
        actual.setBeta(beta / 2);
      }
      boolean moved = expected.flip(first, true);
      assertEquals(moved, actual.flip(second, true));
      if (moved) {
        assertEquals(expected.flipped, actual.flipped);
        assertEquals(expected.values[expected.flipped], actual.values[actual.flipped]);
        assertEquals(expected.energy, actual.energy, energySlack);
        assertEquals(expected.logWait(), actual.logWait(), 1e-9);
      }
      if (!moved || (step > 200 && step % 4 == 0)) {
        expected.release();
        actual.release();
      }
    }
  }

  private static void assertGeneralWalk(
      Model model, int[] start, Rates rates, Class<? extends FlipKernel> kind) {
    for (double beta : BETAS) {
      FlipKernel quick = FlipKernels.of(model, beta, rates, false).at(start);
      assertInstanceOf(kind, quick);
      assertSameWalk(
          FlipKernels.general(model, beta, rates).at(start),
          quick,
          beta,
          model instanceof TermModel ? 1e-10 : 0);
    }
  }

  private static int[] allowedState(Model model) {
    UniformRandomProvider stream = Draws.stream(1, "start");
    int[] state;
    do {
      state = Models.uniformState(stream, model);
    } while (model.energy(state) == Double.POSITIVE_INFINITY);
    return state;
  }

  private int[] scope(int variables, int arity) {
    return random.ints(0, variables).distinct().limit(arity).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 15, 16, 17, 31, 33, 100})
  void vectorAndScalarPassesGiveTheSameBits(int size) {
    assumeTrue(Vectorization.use(true));
    FixedPointIsing table = new FixedPointIsing(TestModels.denseIsing(size, size));
    int[][] rows = table.doubledRows();
    int[] start = allowedState(table.model);
    BoundPass scalar = new BoundPass();
    BoundPass vector = VectorBoundPass.create();
    for (double beta : BETAS) {
      assertSameWalk(
          new DenseKernel(table, rows, start, beta, Rates.GIBBS, () -> scalar),
          new DenseKernel(
              table,
              rows,
              start,
              beta,
              Rates.GIBBS,
              () -> random.nextInt(4) == 0 ? scalar : vector),
          beta,
          0);
    }
  }

  @ParameterizedTest
  @EnumSource
  void densePottsModels(Rates rates) {
    for (int states : new int[] {3, 8}) {
      Model potts = TestModels.potts(13, states, states);
      assertGeneralWalk(potts, allowedState(potts), rates, PairwiseKernel.class);
    }
  }

  @ParameterizedTest
  @EnumSource
  void densePairwiseTablesWithUnevenDomains(Rates rates) {
    int[] sizes = random.ints(9, 2, 6).toArray();
    FactorGraph.Builder graph = FactorGraph.builder(sizes);
    for (int table = 0; table < 60; table++) {
      int[] scope = scope(sizes.length, table % 6 == 0 ? 1 : 2);
      int entries = Arrays.stream(scope).map(v -> sizes[v]).reduce(1, Math::multiplyExact);
      graph.addEnergies(scope, random.doubles(entries).toArray());
    }
    assertGeneralWalk(graph.build(), new int[sizes.length], rates, PairwiseKernel.class);
  }

  @ParameterizedTest
  @EnumSource
  void clausesAndProductsWithAndWithoutTables(Rates rates) {
    TermModel lengthy = TestModels.longTerms(40, 1);
    assertGeneralWalk(lengthy, allowedState(lengthy), rates, TermKernel.class);
    Model tabled = TermTables.of(TestModels.longTerms(7, 2));
    assertGeneralWalk(tabled, allowedState(tabled), rates, TermKernel.class);
  }

  @ParameterizedTest
  @EnumSource
  void twoValuedTablesWithZeros(Rates rates) {
    FactorGraph.Builder graph = FactorGraph.builder(2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2);
    for (int table = 0; table < 20; table++) {
      double[] energies = random.doubles(2 << table % 3).toArray();
      if (table % 3 == 2) {
        energies[1 + random.nextInt(7)] = Double.POSITIVE_INFINITY;
      }
      graph.addEnergies(scope(11, 1 + table % 3), energies);
    }
    assertGeneralWalk(graph.build(), new int[11], rates, TermKernel.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 64})
  void manyParitiesOfEqualSizeArePacked(int variables) {
    TermModel.Builder builder = TermModel.builder(variables).addSpinProduct(0.25, 0, 1);
    for (int term = 0; term < 700; term++) {
      builder.addSpinProduct(random.nextBoolean() ? 1 : -1, scope(variables, 4 + term % 2));
    }
    TermModel model = builder.build();
    TermKernel.Layout layout = TermKernel.Layout.of(model, WholeTerms.of(model).orElseThrow());
    assertInstanceOf(PackedParities.class, layout.finite().get(0));
    int[] start = allowedState(model);
    assertSameWalk(
        FlipKernels.general(model, 0.1, Rates.GIBBS).at(start),
        new TermKernel(model, layout, start, 0.1, Rates.GIBBS),
        0.1,
        0);
  }

  @Test
  void termsTooUnevenToRoundAreLeftToTheGeneralKernel() {
    for (int size : new int[] {2, 3}) {
      double[] penalty = new double[size * size];
      penalty[1] = 1e17;
      FactorGraph potts = Models.asFactorGraph(TestModels.potts(9, size, 1)).orElseThrow();
      FactorGraph.Builder graph = FactorGraph.builder(Models.domainSizes(potts));
      potts.factors().forEach(table -> graph.addEnergies(table.scope(), table.energies()));
      Model model = graph.addEnergies(new int[] {0, 1}, penalty).build();
      assertInstanceOf(GeneralKernel.class, FlipKernels.of(model, 1, false).at(new int[9]));
    }
  }

  @Test
  void aVeryLongClauseCostsOnlyItsLength() {
    int variables = 200_000;
    int[] all = new int[variables];
    Arrays.setAll(all, variable -> variable);
    Model model = TermModel.builder(variables).addClause(2, all, new int[0]).build();
    FlipKernel kernel = FlipKernels.of(model, 1, false).at(new int[variables]);
    UniformRandomProvider stream = Draws.stream(1, "clause");
    for (int step = 0; step < FLIPS; step++) {
      kernel.flip(stream, true);
      assertEquals(0, kernel.energy);
    }
  }

  @Test
  void sparsePairwiseTablesWithAndWithoutZeros() {
    for (LargeFamily family : List.of(LargeFamily.POTTS_STRIP, LargeFamily.COLOURED_STRIP)) {
      Model model = family.model(1, 1);
      int[] start =
          IntStream.range(0, model.variableCount()).map(site -> (site + site / 4) % 2).toArray();
      for (double beta : BETAS) {
        FlipKernel quick = FlipKernels.of(model, beta, false).at(start);
        assertInstanceOf(TableKernel.class, quick);
        assertSameWalk(FlipKernels.general(model, beta, Rates.GIBBS).at(start), quick, beta, 1e-10);
      }
    }
  }
}

package org.lfis.model.internal.simplify;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.Packings;
import org.lfis.testing.Truth;

class SieveTest {
  private static final int MODELS = 60;

  enum Costs {
    REAL,
    TIED,
    WITH_ZEROS,
    /** Huge entries beside tiny ones, whose sums round the tiny ones away. */
    WIDE;

    double draw(Random random) {
      return switch (this) {
        case REAL -> 3 * random.nextGaussian();
        case TIED -> random.nextInt(3);
        case WITH_ZEROS ->
            random.nextInt(7) == 0 ? Double.POSITIVE_INFINITY : 3 * random.nextDouble();
        case WIDE -> random.nextInt(4) == 0 ? 1e12 : 1e-6 * random.nextDouble();
      };
    }
  }

  /** Tables of one to three variables, in any order. */
  private static FactorGraph model(Costs costs, long seed) {
    Random random = new Random(seed);
    int[] sizes = random.ints(6, 2, 6).toArray();
    FactorGraph.Builder graph = FactorGraph.builder(sizes).addOffset(random.nextInt(3));
    for (int index = 0, count = 9 + random.nextInt(8); index < count; index++) {
      int[] scope =
          index < sizes.length
              ? new int[] {index}
              : random.ints(0, sizes.length).distinct().limit(index % 4 == 0 ? 3 : 2).toArray();
      double[] energies =
          new double[Arrays.stream(scope).map(v -> sizes[v]).reduce(1, (a, b) -> a * b)];
      Arrays.setAll(energies, entry -> costs.draw(random));
      graph.addEnergies(scope, energies);
    }
    return graph.build();
  }

  /** The lowest energies, without any rounding. */
  private static List<BigDecimal> lowest(FactorGraph graph, List<int[]> states, int top) {
    double[] plain = states.stream().mapToDouble(graph::energy).sorted().toArray();
    double edge = plain[Math.min(top, plain.length) - 1];
    return states.stream()
        .filter(state -> Double.isFinite(graph.energy(state)))
        .filter(state -> graph.energy(state) <= edge + 1e-9 * (1 + Math.abs(edge)))
        .map(
            state ->
                graph.factors().stream()
                    .map(factor -> new BigDecimal(factor.energy(factor.indexOf(state))))
                    .reduce(new BigDecimal(graph.offset()), BigDecimal::add)
                    .stripTrailingZeros())
        .sorted()
        .limit(top)
        .toList();
  }

  private static List<int[]> statesLeft(Reduction way) {
    return Truth.states(way.model()).stream().map(way::lift).toList();
  }

  @ParameterizedTest
  @EnumSource
  void theLowestEnergiesSurviveAndTheFloorIsBelowThem(Costs costs) {
    int reduced = 0;
    for (int seed = 0; seed < MODELS; seed++) {
      FactorGraph graph = model(costs, seed);
      int top = new int[] {1, 2, 1, 7}[seed % 4];
      int[] start = Draws.state(Draws.stream(seed, "start"), 6, graph::domainSize);
      List<BigDecimal> truth = lowest(graph, Truth.states(graph), top);
      Sieve.Lowest found = Sieve.forOptimum(graph, top, start, () -> false);

      assertTrue(graph.energy(found.state()) <= graph.energy(start));
      assertTrue(truth.isEmpty() || found.floor() <= truth.get(0).doubleValue());
      if (found.reduction().isPresent()) {
        Reduction way = found.reduction().orElseThrow();
        assertEquals(truth, lowest(graph, statesLeft(way), top), "seed " + seed);
        assertKeepsEnergies(graph, way);
        reduced++;
      }
    }
    assertTrue(reduced > MODELS / 4, reduced + " reduced");
  }

  private static void assertKeepsEnergies(Model whole, Reduction way) {
    for (int[] state : Truth.states(way.model())) {
      double energy = whole.energy(way.lift(state));
      double allowed = Double.isFinite(energy) ? 1e-12 * (1 + Math.abs(energy)) : 0;
      assertEquals(energy, way.model().energy(state), allowed);
    }
  }

  @Test
  void movedCostsSolveAGridWhereNoValueBeatsAnother() {
    FactorGraph graph = Packings.needle(8, 1);
    int[] ones = new int[graph.variableCount()];
    Arrays.fill(ones, 1);
    Sieve.Lowest found = Sieve.forOptimum(graph, 1, ones, () -> false);

    assertEquals(0, found.reduction().orElseThrow().model().variableCount());
    assertArrayEquals(new int[ones.length], found.state());
  }

  @ParameterizedTest
  @EnumSource(names = {"REAL", "TIED", "WITH_ZEROS"})
  void aSumLosesLessThanItsRounding(Costs costs) {
    int reduced = 0;
    for (int seed = 0; seed < MODELS; seed++) {
      FactorGraph graph = model(costs, seed);
      double beta = 10 << (seed % 4);
      Optional<Reduction> way = Sieve.forSums(graph, beta, () -> false);
      if (way.isPresent()) {
        double[] chances = new Truth(graph, beta).probabilities();
        statesLeft(way.get()).forEach(state -> chances[Truth.indexOf(graph, state)] = 0);
        assertTrue(Arrays.stream(chances).sum() <= Sieve.LOST_SHARE, "seed " + seed);
        assertKeepsEnergies(graph, way.get());
        reduced++;
      }
    }
    assertTrue(reduced > MODELS / 6, reduced + " reduced");
  }

  @Test
  void nothingGoesFromAWarmSumOrOnceItIsStopped() {
    FactorGraph graph = Packings.discs(2, 3, 6, 1);

    assertTrue(Sieve.forSums(graph, 100, () -> false).isPresent());
    assertTrue(Sieve.forSums(graph, 100, () -> true).isEmpty());
    assertTrue(Sieve.forSums(graph, 1, () -> false).isEmpty());
    assertTrue(Sieve.forSums(graph, 0, () -> false).isEmpty());
    assertTrue(Sieve.forOptimum(graph, 1, new int[6], () -> true).reduction().isEmpty());
  }

  /** The bound is 5 standard errors. */
  @Test
  void thinningIsUnbiasedEvenWithABadGuess() {
    FactorGraph graph = Packings.discs(2, 2, 5, 3);
    double[][] guess = new double[4][];
    Arrays.fill(guess, new double[] {0.1, 0.4, 0.15, 0.05, 0.3});
    Thinning thinning = new Thinning(graph, 0.2, guess, 3);
    double logZ = new Truth(graph, 0.2).logZ();
    UniformRandomProvider random = Draws.stream(1, "thinning");
    double[] ratios =
        IntStream.range(0, 4000)
            .mapToDouble(
                draw -> Math.exp(new Truth(thinning.draw(random).graph(), 0.2).logZ() - logZ))
            .toArray();
    double error =
        Math.sqrt(Arrays.stream(ratios).map(r -> (r - 1) * (r - 1)).sum()) / ratios.length;

    assertTrue(error > 1e-3 && error < 0.05, "error " + error);
    assertEquals(1, Arrays.stream(ratios).average().orElseThrow(), 5 * error);
  }
}

package org.lfis.sampler.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.common.math.StatsAccumulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.Generators;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.internal.population.AnnealedPopulation;
import org.lfis.sampler.internal.population.Stretch;
import org.lfis.sampler.internal.vector.Vectorization;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

/** Every kind of swarm against the model's own energy, its scalar twin, and enumeration. */
class SwarmTest {
  private static final double LOOSE = 0.05;
  private static final double TIGHT = 1e-6;

  private static SpinPolynomial spins(Model model) {
    return SpinPolynomial.of(model).orElseThrow();
  }

  private static IsingModel signs(int variables) {
    Random random = new Random(3);
    IsingModel.Builder model = IsingModel.builder(variables).addOffset(1);
    for (int i = 0; i < variables; i++) {
      for (int j = 0; j < i; j++) {
        model.addCoupling(i, j, random.nextBoolean() ? 0.25 : -0.25);
      }
    }
    return model.build();
  }

  /** Binary tables over one to four variables. */
  private static FactorGraph tables(int variables) {
    Random random = new Random(4);
    FactorGraph.Builder graph =
        FactorGraph.builder(IntStream.generate(() -> 2).limit(variables).toArray());
    for (int first = 0; first < variables; first++) {
      int[] scope = IntStream.range(first, first + 1 + first % 4).map(v -> v % variables).toArray();
      graph.addEnergies(
          scope, DoubleStream.generate(random::nextGaussian).limit(1 << scope.length).toArray());
    }
    return graph.build();
  }

  /** Every pair has a table, over two to four values. */
  private static FactorGraph pairs(int variables) {
    Random random = new Random(5);
    int[] sizes = IntStream.range(0, variables).map(v -> 2 + v % 3).toArray();
    FactorGraph.Builder graph = FactorGraph.builder(sizes);
    for (int i = 0; i < variables; i++) {
      for (int j = 0; j <= i; j++) {
        int[] scope = IntStream.of(i, j).distinct().toArray();
        graph.addEnergies(
            scope, random.doubles(i == j ? sizes[i] : sizes[i] * sizes[j], -1, 1).toArray());
      }
    }
    return graph.build();
  }

  private static List<Moves<?>> kinds(Model model, boolean vector) {
    boolean on = Vectorization.use(vector);
    RowSums rows = on ? VectorRowSums.create() : new RowSums();
    List<Moves<?>> kinds = new ArrayList<>();
    if (Models.largestDomain(model) > 2) {
      ValueDraws draws = on ? VectorValueDraws.create() : new ValueDraws();
      kinds.add(ValueRows.of(model, LOOSE, () -> rows, () -> draws).orElseThrow());
      kinds.add(ValueRows.of(model, 10 * TIGHT, () -> rows, () -> draws).orElseThrow());
      return kinds;
    }
    NarrowSweep narrow = on ? VectorNarrowSweep.create() : new NarrowSweep();
    HeatBath bath = on ? VectorHeatBath.create() : new HeatBath();
    kinds.add(NarrowSwarm.moves(spins(model), LOOSE, () -> narrow).orElseThrow());
    kinds.add(LaneSwarm.moves(spins(model), TIGHT, () -> bath).orElseThrow());
    SignSwarm.moves(spins(model)).ifPresent(kinds::add);
    if (model instanceof IsingModel) {
      kinds.add(SpinRows.moves(spins(model), LOOSE, () -> rows).orElseThrow());
      kinds.add(SpinRows.moves(spins(model), TIGHT, () -> rows).orElseThrow());
    }
    return kinds;
  }

  private static Swarm start(Moves<?> moves, int size) {
    return moves.start(size, Draws.stream(1, "swarm"), () -> false);
  }

  @Test
  void twinsAgreeAndTrackTheEnergy() {
    // The grid is longer than a stretch of sites, and the machine's layers than a band.
    for (Model model :
        List.of(
            TestModels.denseIsing(37, 1),
            signs(70),
            TestModels.grid(2, 135, 1),
            TestModels.boltzmannMachine(9, 85, 1),
            tables(9),
            TestModels.potts(19, 5, 1),
            pairs(11))) {
      List<Moves<?>> vectors = kinds(model, true);
      List<Moves<?>> scalars = kinds(model, false);
      for (int kind = 0; kind < vectors.size(); kind++) {
        Swarm vector = start(vectors.get(kind), 67);
        Swarm scalar = start(scalars.get(kind), 67);
        for (double beta : new double[] {0.1, 1e9, 0, 2}) {
          for (Swarm each : List.of(vector, scalar)) {
            each.copy(66, 2);
            each.cross();
            each.move(beta, new double[67]);
          }
          for (int i = 0; i < 67; i++) {
            assertArrayEquals(scalar.values(i), vector.values(i));
            assertEquals(scalar.energy(i), vector.energy(i), 0);
            assertEquals(
                model.energy(scalar.values(i)),
                scalar.energy(i),
                kind % 2 == 0 ? 8 * LOOSE : 100 * TIGHT);
          }
        }
      }
    }
  }

  /** Thinned far beyond these small models' memory, so that counts are binomial; 5 deviations. */
  @Test
  void everyKindSamplesTheTarget() {
    for (Model model :
        List.of(
            TestModels.denseIsing(4, 2),
            signs(4),
            TestModels.boltzmannMachine(2, 2, 1),
            tables(4),
            TestModels.potts(3, 3, 1),
            pairs(3))) {
      for (double beta : new double[] {0.2, 0.8}) {
        double[] target = new Truth(model, beta).probabilities();
        for (Moves<?> moves : kinds(model, false)) {
          Swarm swarm = start(moves, 64);
          int[] counts = new int[target.length];
          for (int sweep = 1; sweep <= 16 * 100; sweep++) {
            swarm.move(beta, new double[64]);
            for (int i = 0; i < 64 && sweep % 16 == 0; i++) {
              counts[Truth.indexOf(model, swarm.values(i))]++;
            }
          }
          for (int state = 0; state < target.length; state++) {
            double expected = 64 * 100 * target[state];
            assertEquals(expected, counts[state], 1 + 5 * Math.sqrt(expected));
          }
        }
      }
    }
  }

  @Test
  void allowancesPayEachCostWithItsExactChance() {
    for (FlipRule rule : FlipRule.values()) {
      double gamma = rule == FlipRule.HEAT_BATH ? 1 : 1.0 / 15;
      for (double natsAUnit : new double[] {0, 1e-4, 0.01, 3}) {
        Allowances allowances = new Allowances();
        allowances.fill(rule, natsAUnit);
        for (int cost : new int[] {-30000, -700, -130, -1, 0, 1, 55, 410, 900, 30000}) {
          long paying =
              IntStream.range(0, FlipRule.CELLS - 1)
                  .filter(place -> cost < allowances.table[place])
                  .count();
          double wild = Math.max(0, Math.min(1, allowances.wildChance(cost)));
          double odds = Math.exp(natsAUnit * cost);
          double chance = cost >= 0 ? 1 / (odds + gamma) : 1 / (1 + gamma * odds);
          if (natsAUnit > 0 || rule == FlipRule.HEAT_BATH) {
            assertEquals(chance, (paying + wild) / FlipRule.CELLS, 1e-12);
          }
        }
      }
    }
  }

  @Test
  void aTiltedStartIsUnbiased() {
    IsingModel model = TestModels.boltzmannMachine(3, 4, 2);
    Tilt tilt = Tilt.fitted(new double[] {1, 9, 3, 5, 8, 2, 7}, 10, 0.05, 1.5);
    double logZ = new Truth(model, 1.5).logZ();
    for (Moves<?> plain : kinds(model, false).subList(1, 4)) {
      Moves<?> moves = plain.from(tilt).orElseThrow();
      UniformRandomProvider random = Draws.stream(2, "tilt");
      StatsAccumulator ratios = new StatsAccumulator();
      for (int run = 0; run < 1000; run++) {
        AnnealedPopulation population =
            new AnnealedPopulation(moves.start(32, random, () -> false), true, random);
        Arrays.stream(Stretch.linear(1.5).cut(8)).forEach(population::moveTo);
        ratios.add(Math.exp(population.finish(model, 1.5).logZ() - logZ));
      }
      assertEquals(1, ratios.mean(), 4.5 * Math.sqrt(ratios.sampleVariance() / 1000));
    }
  }

  @Test
  void crossingMovesSpinsButKeepsThePopulationsEnergy() {
    for (IsingModel model :
        List.of(TestModels.grid(15, 15, 3), Generators.lattice(new int[] {15, 15}, 3))) {
      Swarm swarm = start(kinds(model, false).get(0), 128);
      swarm.move(1, new double[128]);
      int[] first = swarm.values(0);
      DoubleSupplier total =
          () -> IntStream.range(0, 128).mapToDouble(i -> model.energy(swarm.values(i))).sum();
      double before = total.getAsDouble();
      swarm.cross();
      assertFalse(Arrays.equals(first, swarm.values(0)));
      assertEquals(before, total.getAsDouble(), 1e-8);
    }
  }
}

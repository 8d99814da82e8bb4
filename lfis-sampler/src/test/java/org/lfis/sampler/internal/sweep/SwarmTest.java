package org.lfis.sampler.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import com.google.common.math.StatsAccumulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.Generators;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Loop;
import org.lfis.model.internal.variational.MiniBuckets;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.block.Fit;
import org.lfis.sampler.internal.guide.Guide;
import org.lfis.sampler.internal.population.AnnealedPopulation;
import org.lfis.sampler.internal.population.Stretch;
import org.lfis.sampler.internal.vector.Vectorization;
import org.lfis.testing.BlockMagnet;
import org.lfis.testing.Known;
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
      kinds.add(ValueRows.moves(model, LOOSE, () -> rows, () -> draws).orElseThrow());
      kinds.add(ValueRows.moves(model, 10 * TIGHT, () -> rows, () -> draws).orElseThrow());
      return kinds;
    }
    NarrowSweep narrow = on ? VectorNarrowSweep.create() : new NarrowSweep();
    HeatBath bath = on ? VectorHeatBath.create() : new HeatBath();
    kinds.add(NarrowSwarm.moves(spins(model), LOOSE, () -> narrow).orElseThrow());
    kinds.add(LaneSwarm.moves(spins(model), TIGHT, () -> bath).orElseThrow());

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
            each.copy(each, 66, 2);
            each.ease(spin -> beta == 2 ? 0.1 * (spin % 3) : 0);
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
        for (Moves<?> moves : withGeneral(model)) {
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

  private static List<Moves<?>> withGeneral(Model model) {
    List<Moves<?>> kinds = kinds(model, false);
    kinds.add(BlockMoves.singleSites(model));
    return kinds;
  }

  @Test
  void aFittedStartIsUnbiased() {
    for (Model model : List.of(TestModels.boltzmannMachine(3, 4, 2), pairs(5))) {
      int[] first = Models.firstValues(model);
      short[] units = new short[first[model.variableCount()]];
      for (int at = 0; at < units.length; at++) {
        units[at] = (short) (-at * at * 371 % 900);
      }
      double logZ = new Truth(model, 1.5).logZ();
      for (ReplicaMoves plain : Iterables.filter(withGeneral(model), ReplicaMoves.class)) {
        Moves<?> moves = plain.from(new Fit(first, units, 1.5));
        SplittableUniformRandomProvider random = Draws.stream(2, "fit");
        StatsAccumulator ratios = new StatsAccumulator();
        for (int run = 0; run < 400; run++) {
          AnnealedPopulation population =
              new AnnealedPopulation(moves, 32, true, random, Loop.SERIAL, () -> false);
          Arrays.stream(Stretch.linear(1.5).cut(8)).forEach(population::pass);
          ratios.add(Math.exp(population.finish(model).logZ() - logZ));
        }
        double error = Math.sqrt(ratios.sampleVariance() / 400);
        assertTrue(error < 0.04);
        assertEquals(1, ratios.mean(), 4.5 * error);
      }
    }
  }

  /**
   * Where many sites flip rarely, any noise that they share shows as bursts, which widen the
   * energy's distribution. Each model forgets its state within the sweeps between two draws; 5
   * deviations.
   */
  @Test
  void everyKindHasTheEnergysMeanAndVarianceAtFullSize() {
    int size = 3000;
    double cost = 8.3;
    IsingModel.Builder free = IsingModel.builder(size);
    IntStream.range(0, size).forEach(spin -> free.addField(spin, cost / 2));
    double up = 1 / (1 + Math.exp(cost));
    Model rare = free.build();
    for (Moves<?> moves : kinds(rare, true).subList(0, 2)) {
      assertMoments(rare, moves, size * cost * (up - 0.5), size * cost * cost * up * (1 - up));
    }
    for (double[] fields : List.of(new double[] {0, 4}, new double[] {0, 4, 5})) {
      BlockMagnet magnet =
          new BlockMagnet(new int[] {200}, new double[][] {{-0.004}}, new double[][] {fields});
      Known truth = magnet.solve(1);
      Model model = magnet.model();
      for (Moves<?> moves : withGeneral(model)) {
        assertMoments(model, moves, truth.meanEnergy(), truth.energyVariance());
      }
    }
  }

  private static void assertMoments(Model model, Moves<?> moves, double mean, double variance) {
    Swarm swarm = start(moves, 64);
    StatsAccumulator energies = new StatsAccumulator();
    StatsAccumulator squares = new StatsAccumulator();
    for (int sweep = -12; sweep < 4 * 60; sweep++) {
      swarm.move(1, new double[64]);
      for (int i = 0; i < 64 && sweep >= 0 && sweep % 4 == 0; i++) {
        double energy = model.energy(swarm.values(i));
        energies.add(energy);
        squares.add((energy - mean) * (energy - mean));
      }
    }
    assertEquals(mean, energies.mean(), 5 * Math.sqrt(variance / (double) energies.count()));
    double error = Math.sqrt(squares.sampleVariance() / (double) squares.count());
    assertTrue(error < 0.04 * variance);
    assertEquals(variance, squares.mean(), 5 * error);
  }

  @Test
  void equalCouplingsAreRoundedWithoutAShift() {
    Rounding rounding =
        Rounding.of(100, row -> new double[] {0.737, -0.737, 0.737, 0.1}, NarrowSweep.MOST);
    assertEquals(0.737, rounding.round(0.737) * rounding.unit(), 1e-15);
  }

  @Test
  void crossingMovesSpinsButKeepsThePopulationsEnergy() {
    for (IsingModel model :
        List.of(TestModels.grid(15, 15, 3), Generators.lattice(new int[] {15, 15}, 3))) {
      Moves<?> moves = kinds(model, false).get(0);
      Swarm swarm = start(moves, 128);
      swarm.move(1, new double[128]);
      int[] first = swarm.values(0);
      DoubleSupplier total =
          () -> IntStream.range(0, 128).mapToDouble(i -> model.energy(swarm.values(i))).sum();
      double before = total.getAsDouble();
      moves.cross(List.of(swarm), Draws.stream(1, "cross"), Loop.SERIAL);
      assertFalse(Arrays.equals(first, swarm.values(0)));
      assertEquals(before, total.getAsDouble(), 1e-8);
    }
  }

  @Test
  void aSwarmKeepsItsSizeWhenAllTheGuidesParticlesDie() {
    FactorGraph.Builder oddRing = FactorGraph.builder(2, 2, 2, 2, 2);
    for (int i = 0; i < 5; i++) {
      oddRing.addWeights(new int[] {i, (i + 1) % 5}, new double[] {0, 1, 1, 0});
    }
    FactorGraph graph = oddRing.build();
    MiniBuckets buckets = new MiniBuckets(graph, 0, new int[] {0, 1, 2, 3, 4}, 4, () -> false);
    buckets.tighten(0);
    Swarm swarm =
        BlockMoves.of(graph, BlockCover.none(graph), Optional.of(new Guide(buckets)))
            .start(8, Draws.stream(1, "ring"), () -> false);
    assertEquals(8, swarm.size());
    assertEquals(Double.NEGATIVE_INFINITY, swarm.logMass());
  }
}

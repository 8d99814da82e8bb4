package org.lfis.sampler.internal.block;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.order.BlockChoice;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class BlockTest {
  private static int[] anyAllowed(Model model, long seed) {
    List<int[]> allowed =
        Truth.states(model).stream().filter(s -> Double.isFinite(model.energy(s))).toList();
    return allowed.get(new Random(seed).nextInt(allowed.size()));
  }

  private static List<int[]> statesOf(Block block, int[] held) {
    return Truth.states(block.model).stream()
        .filter(state -> Arrays.stream(block.others()).allMatch(v -> state[v] == held[v]))
        .filter(state -> Double.isFinite(block.model.energy(state)))
        .toList();
  }

  private static double logMass(Block block, int[] held, double beta) {
    double[] terms =
        statesOf(block, held).stream().mapToDouble(s -> -beta * block.model.energy(s)).toArray();
    double top = Arrays.stream(terms).max().orElseThrow();
    return top + Math.log(Arrays.stream(terms).map(term -> Math.exp(term - top)).sum());
  }

  private static List<Block> blocks(FactorGraph graph) {
    List<Block> blocks = new ArrayList<>();
    for (long table : new long[] {1, 4, 16, 4096}) {
      Block block = Block.linked(graph, BlockChoice.linked(graph, table, new BitSet()));
      assertTrue(block.buckets.stream().allMatch(bucket -> bucket.size() <= table));
      blocks.add(block);
    }
    blocks.add(
        Block.independent(
            graph, BlockChoice.independent(graph, 4, new int[graph.variableCount()])));
    return blocks;
  }

  @Property(tries = 15, seed = "1")
  void theMassIsTheSumOverTheBlocksStates(@ForAll long seed) {
    FactorGraph graph = TestModels.factorGraph(7, 0.15, seed);
    int[] held = anyAllowed(graph, seed);
    for (Block block : blocks(graph)) {
      BlockConditional conditional = new BlockConditional(block).given(new Particle(graph, held));
      for (double beta : new double[] {0, 0.7, 2000}) {
        assertEquals(logMass(block, held, beta), conditional.logMass(beta), 1e-11 * (1 + beta));
      }
    }
  }

  @Test
  void drawsFollowTheConditionalAndCarryTheirEnergy() {
    int draws = 20_000;
    UniformRandomProvider random = Draws.stream(1, "block");
    FactorGraph grid = Models.asFactorGraph(TestModels.grid(3, 3, 2)).orElseThrow();
    for (FactorGraph graph : List.of(grid, TestModels.factorGraph(5, 0.15, 4))) {
      int[] held = anyAllowed(graph, 1);
      for (Block block : blocks(graph)) {
        Particle particle = new Particle(graph, held);
        BlockConditional conditional = new BlockConditional(block).given(particle);
        conditional.logMass(0.6);
        int[] counts = new int[Truth.states(graph).size()];
        for (int draw = 0; draw < draws; draw++) {
          conditional.redraw(particle, random);
          counts[Truth.indexOf(graph, particle.values())]++;
          assertEquals(graph.energy(particle.values()), particle.energy(), 1e-11);
        }
        double logMass = logMass(block, held, 0.6);
        int seen = 0;
        for (int[] state : statesOf(block, held)) {
          double expected = draws * Math.exp(-0.6 * graph.energy(state) - logMass);
          assertEquals(expected, counts[Truth.indexOf(graph, state)], 5 * Math.sqrt(expected) + 2);
          seen += counts[Truth.indexOf(graph, state)];
        }
        assertEquals(draws, seen);
      }
    }
  }

  @Test
  void aCoverReachesEveryVariable() {
    Model grid = TestModels.grid(12, 12, 1);
    for (long table : new long[] {1, 2, 4, 64}) {
      BlockCover cover = BlockCover.of(grid, table);
      BitSet reached = new BitSet();
      Arrays.stream(cover.singles()).forEach(reached::set);
      cover.summed().buckets.forEach(bucket -> reached.set(bucket.variable()));
      cover
          .more()
          .forEach(block -> block.buckets.forEach(bucket -> reached.set(bucket.variable())));
      assertEquals(144, reached.cardinality());
      assertEquals(table == 1, cover.summed().size() == 0);
    }
  }

  @Test
  void aCollapsedLayerHasTheFreeEnergyAndTracksItThroughFlips() {
    IsingModel machine = TestModels.boltzmannMachine(4, 9, 1);
    for (double beta : new double[] {0.01, 1, 12}) {
      CollapsedLayer layer = CollapsedLayer.of(machine, beta, 2).orElseThrow();
      assertEquals(new Truth(machine, beta).logZ(), new Truth(layer, beta).logZ(), 1e-10);
      Random random = new Random(1);
      int[] values = new int[4];
      State state = layer.newState(values);
      double[] local = new double[2];
      for (int flip = 0; flip < 500; flip++) {
        int spin = random.nextInt(4);
        state.localEnergies(spin, local);
        double before = layer.energy(values);
        values[spin] ^= 1;
        assertEquals(
            layer.energy(values) - before, local[values[spin]] - local[1 - values[spin]], 1e-10);
        state.set(spin, values[spin]);
      }
    }
    assertTrue(CollapsedLayer.of(machine, 1000, 2).isEmpty());
  }
}

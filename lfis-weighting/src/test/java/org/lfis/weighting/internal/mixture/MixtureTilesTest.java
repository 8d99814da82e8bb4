package org.lfis.weighting.internal.mixture;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.internal.chain.Sweep;
import org.lfis.testing.LargeFamily;
import org.lfis.testing.TestModels;

/** The quick tiles against walks of each pair's sweep, hot and cold. */
class MixtureTilesTest {
  private static final int STATES = 19;

  private static void assertEqualsWalkedSweeps(Model model, double beta, Class<?> kind) {
    for (int stride : new int[] {1, 3}) {
      int[] sites =
          IntStream.range(0, model.variableCount()).filter(v -> v % stride == 0).toArray();
      UniformRandomProvider random = Draws.stream(1, "tiles");
      Sweep sweep = new Sweep(model, beta, sites);
      int[][] parents = new int[STATES][];
      int[][] swept = new int[STATES][];
      double[] own = new double[STATES];
      parents[0] = Models.uniformState(random, model);
      for (int i = 0; i < STATES; i++) {
        // Parents are alike, so that more than a target's own counts.
        parents[i] = parents[0].clone();
        parents[i][Draws.below(random, model.variableCount())] = 0;
        swept[i] = sweep.draw(parents[i], random);
        own[i] = sweep.logDensity(model.newState(parents[i]), swept[i], Double.NEGATIVE_INFINITY);
      }
      parents[STATES - 1] = Models.uniformState(random, model);
      MixtureTiles.Block targets =
          new MixtureTiles.Block(Arrays.copyOf(swept, STATES - 1), Arrays.copyOf(own, STATES - 1));
      MixtureTiles<?, ?> tiles = MixtureTiles.of(model, beta, sites);
      assertInstanceOf(kind, tiles);
      assertArrayEquals(
          logSums(new GeneralTiles(model, beta, sites), targets, parents),
          logSums(tiles, targets, parents),
          1e-9);
    }
  }

  private static <T, P> double[] logSums(
      MixtureTiles<T, P> tiles, MixtureTiles.Block targets, int[][] parents) {
    double[] logCounts =
        IntStream.range(0, parents.length).mapToDouble(j -> Math.log(1 + j % 3)).toArray();
    return tiles.logSums(
        tiles.targets(targets.states(), targets.values()),
        tiles.parents(parents, logCounts),
        () -> false);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 5, 40, 1000})
  void ofSpinsEvenWhereEveryDensityUnderflows(double beta) {
    assertEqualsWalkedSweeps(TestModels.denseIsing(23, 1), beta, IsingTiles.class);
    assertEqualsWalkedSweeps(TestModels.grid(35, 35, 1), beta, IsingTiles.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 5, 40, 1000})
  void ofDensePairwiseModels(double beta) {
    assertEqualsWalkedSweeps(TestModels.potts(70, 9, 1), beta, PairwiseTiles.class);
    Random random = new Random(1);
    int[] sizes = random.ints(8, 2, 6).toArray();
    FactorGraph.Builder graph = FactorGraph.builder(sizes);
    for (int i = 0; i < sizes.length; i++) {
      graph.addEnergies(new int[] {i}, random.doubles(sizes[i]).toArray());
      for (int j = 0; j < i; j++) {
        graph.addEnergies(new int[] {i, j}, random.doubles((long) sizes[i] * sizes[j]).toArray());
      }
    }
    assertEqualsWalkedSweeps(graph.build(), beta, PairwiseTiles.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 5, 1000})
  void ofSparseTablesWithZeros(double beta) {
    assertEqualsWalkedSweeps(LargeFamily.POTTS_STRIP.model(1, 1), beta, PairwiseTiles.class);
    assertEqualsWalkedSweeps(LargeFamily.COLOURED_STRIP.model(1, 1), beta, PairwiseTiles.class);
  }
}

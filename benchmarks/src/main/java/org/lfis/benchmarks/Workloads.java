package org.lfis.benchmarks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.FactorGraph;
import org.lfis.model.Generators;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.sampler.LargeFlipSampler;
import org.lfis.testing.TestModels;

/** The seeded models and chains that the benchmarks time. */
final class Workloads {
  private static final int DENSE_VARIABLES = 100;
  private static final int DENSE_VALUES = 8;
  private static final int SAT_VARIABLES = 1000;
  private static final int SAT_CLAUSES = 4300;
  private static final int SEQUENCE_LENGTH = 40;

  private Workloads() {}

  static Model named(String kind) {
    Random random = new Random(1);
    return switch (kind) {
      case "lattice" -> Generators.lattice(new int[] {32, 32}, 1);
      case "rbm" -> TestModels.boltzmannMachine(500, 784, 1);
      case "potts" -> pottsGlass(random);
      case "tables" -> pairwiseTables(random);
      case "maxsat" -> weightedThreeSat(random);
      case "labs" -> autocorrelations();
      default -> throw new IllegalArgumentException("there is no workload " + kind);
    };
  }

  private static Model pottsGlass(Random random) {
    PottsModel.Builder model = PottsModel.builder(DENSE_VARIABLES, DENSE_VALUES);
    for (int i = 0; i < DENSE_VARIABLES; i++) {
      for (int j = 0; j < i; j++) {
        model.addCoupling(i, j, random.nextGaussian() / Math.sqrt(DENSE_VARIABLES));
      }
    }
    return model.build();
  }

  private static Model pairwiseTables(Random random) {
    FactorGraph.Builder model = graph(DENSE_VARIABLES, DENSE_VALUES);
    double[] table = new double[DENSE_VALUES * DENSE_VALUES];
    for (int i = 0; i < DENSE_VARIABLES; i++) {
      for (int j = 0; j < i; j++) {
        Arrays.setAll(table, entry -> random.nextGaussian() / Math.sqrt(DENSE_VARIABLES));
        model.addEnergies(new int[] {j, i}, table);
      }
    }
    return model.build();
  }

  /** Short terms reach the kernels as tables, so this model and the next are built so. */
  private static Model weightedThreeSat(Random random) {
    FactorGraph.Builder model = graph(SAT_VARIABLES, 2);
    for (int clause = 0; clause < SAT_CLAUSES; clause++) {
      double[] table = new double[8];
      table[random.nextInt(table.length)] = 1 + random.nextInt(10);
      model.addEnergies(random.ints(0, SAT_VARIABLES).distinct().limit(3).toArray(), table);
    }
    return model.build();
  }

  /** The sum of a sequence's squared autocorrelations, as products of two and four spins. */
  private static Model autocorrelations() {
    Map<Long, Integer> products = new TreeMap<>();
    for (int lag = 1; lag < SEQUENCE_LENGTH; lag++) {
      long pair = 1 | (1L << lag);
      for (int i = 0; i + lag < SEQUENCE_LENGTH; i++) {
        for (int j = 0; j < i; j++) {
          products.merge((pair << i) ^ (pair << j), 2, Integer::sum);
        }
      }
    }
    FactorGraph.Builder model = graph(SEQUENCE_LENGTH, 2);
    products.forEach(
        (spins, weight) -> {
          int[] scope = BitSet.valueOf(new long[] {spins}).stream().toArray();
          double[] table = new double[1 << scope.length];
          Arrays.setAll(table, entry -> Integer.bitCount(entry) % 2 == 0 ? weight : -weight);
          model.addEnergies(scope, table);
        });
    return model.build();
  }

  private static FactorGraph.Builder graph(int variables, int values) {
    int[] sizes = new int[variables];
    Arrays.fill(sizes, values);
    return FactorGraph.builder(sizes);
  }

  /** An open cubic lattice with couplings of ±1 and four states a site. */
  static PottsModel pottsCube(int side) {
    Random random = new Random(1);
    PottsModel.Builder model = PottsModel.builder(side * side * side, 4);
    forEachBond(side, (i, j) -> model.addCoupling(i, j, random.nextBoolean() ? 1 : -1));
    return model.build();
  }

  private static void forEachBond(int side, BiConsumer<Integer, Integer> bond) {
    for (int site = 0; site < side * side * side; site++) {
      for (int stride = 1; stride <= side * side; stride *= side) {
        if (site / stride % side > 0) {
          bond.accept(site - stride, site);
        }
      }
    }
  }

  /** One whole chain from a uniform start: set-up, flips, tabu and selection. */
  static LargeFlipSampler.Walk chain(
      LargeFlipSampler sampler, Model model, int flips, UniformRandomProvider random) {
    return sampler.run(model.start(random), flips, random, () -> false);
  }
}

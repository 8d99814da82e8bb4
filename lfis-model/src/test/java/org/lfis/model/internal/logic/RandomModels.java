package org.lfis.model.internal.logic;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;

/** Small seeded models of the shapes that the search treats differently. */
final class RandomModels {
  private static final double FORBIDDEN = Double.POSITIVE_INFINITY;

  private RandomModels() {}

  static Model of(int seed) {
    Random random = new Random(Draws.mix(seed));
    return switch (seed % 6) {
      case 0 -> formula(random);
      case 1 -> circuit(random);
      case 2 -> tables(random, new int[] {2, 3, 2, 4, 2, 3, 2, 2});
      case 3 -> tables(random, new int[] {2, 35, 3, 2, 2});
      case 4 -> TestModels.longTerms(11, seed);
      default -> TestModels.grid(3, 3, seed);
    };
  }

  private static int[] scope(Random random, int variables, int arity) {
    return IntStream.generate(() -> random.nextInt(variables)).distinct().limit(arity).toArray();
  }

  private static FactorGraph.Builder bits(Random random, int variables) {
    FactorGraph.Builder graph =
        FactorGraph.builder(IntStream.generate(() -> 2).limit(variables).toArray());
    for (int variable : scope(random, variables, random.nextInt(variables))) {
      graph.addEnergies(new int[] {variable}, random.nextGaussian(), random.nextGaussian());
    }
    return graph;
  }

  /** Clauses of three, from few to too many. */
  private static Model formula(Random random) {
    FactorGraph.Builder graph = bits(random, 11);
    for (int clause = random.nextInt(60); clause > 0; clause--) {
      double[] energies = new double[8];
      energies[random.nextInt(8)] = FORBIDDEN;
      graph.addEnergies(scope(random, 11, 3), energies);
    }
    return graph.build();
  }

  /** Clauses of four that leave few solutions, which propagation alone does not find. */
  static Model withConflicts(int variables, int seed) {
    Random random = new Random(Draws.mix(seed));
    FactorGraph.Builder graph = bits(random, variables);
    for (int clause = (6 + random.nextInt(5)) * variables; clause > 0; clause--) {
      double[] energies = new double[16];
      energies[random.nextInt(16)] = FORBIDDEN;
      graph.addEnergies(scope(random, variables, 4), energies);
    }
    return graph.build();
  }

  /** Gates of any two earlier bits, which make defined, equal and constant variables. */
  private static Model circuit(Random random) {
    FactorGraph.Builder graph = bits(random, 11);
    for (int gate = 4; gate < 11; gate++) {
      double[] energies = new double[8];
      for (int inputs = 0; inputs < 4; inputs++) {
        energies[2 * inputs + random.nextInt(2)] = FORBIDDEN;
      }
      graph.addEnergies(Ints.concat(scope(random, gate, 2), new int[] {gate}), energies);
    }
    return graph.addEnergies(scope(random, 11, 2), 0, FORBIDDEN, 0, 0).build();
  }

  /** Tables with zeros, ties and energies of either sign. */
  private static Model tables(Random random, int[] sizes) {
    FactorGraph.Builder graph = FactorGraph.builder(sizes).addOffset(random.nextGaussian());
    double zeros = 0.5 * random.nextDouble();
    for (int table = 0; table < sizes.length; table++) {
      int[] scope = scope(random, sizes.length, 1 + random.nextInt(3));
      double[] energies =
          new double[Arrays.stream(scope).map(v -> sizes[v]).reduce(1, (a, b) -> a * b)];
      double[] levels = {0, 0, -1, random.nextGaussian(), 3 * random.nextGaussian()};
      Arrays.setAll(
          energies,
          entry -> random.nextDouble() < zeros ? FORBIDDEN : levels[random.nextInt(levels.length)]);
      graph.addEnergies(scope, energies);
    }
    return graph.build();
  }

  /** Queens that do not attack each other, one in each row. */
  static Model queens(int size) {
    FactorGraph.Builder graph =
        FactorGraph.builder(IntStream.generate(() -> size).limit(size).toArray());
    for (int row = 0; row < size; row++) {
      for (int gap = 1; row + gap < size; gap++) {
        double[] energies = new double[size * size];
        for (int entry = 0; entry < energies.length; entry++) {
          int shift = Math.abs(entry / size - entry % size);
          energies[entry] = shift == 0 || shift == gap ? FORBIDDEN : 0;
        }
        graph.addEnergies(new int[] {row, row + gap}, energies);
      }
    }
    return graph.build();
  }
}

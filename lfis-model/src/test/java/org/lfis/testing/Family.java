package org.lfis.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lfis.model.FactorGraph;
import org.lfis.model.Generators;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;

/** Seeded families of models that are small enough for an exact answer, most built to deceive. */
public enum Family {
  DENSE,
  LATTICE,
  POTTS,
  ZEROS,
  KNAPSACK,
  ONE_HOT,
  PARITY,
  COLOURING,
  VALLEYS,
  COLD_LATTICE;

  /** A model of this family that is meant to be sampled at that β. */
  public Model model(long seed, double beta) {
    Random random = new Random(Draws.mix(seed));
    return switch (this) {
      case DENSE -> Generators.sk(14 + random.nextInt(6), seed);
      case LATTICE ->
          Generators.lattice(seed % 2 == 0 ? new int[] {8, 8} : new int[] {3, 3, 6}, seed);
      case POTTS -> Generators.potts(8 + random.nextInt(2), 3 + random.nextInt(2), seed);
      case ZEROS -> constrained(20 + random.nextInt(8), random);
      case KNAPSACK -> knapsack(10 + random.nextInt(3), random);
      case ONE_HOT -> assignment(4, random);
      case PARITY -> parityChecks(16 + random.nextInt(5), random);
      case COLOURING -> colouring(12 + random.nextInt(12), random);
      case VALLEYS -> valleys(16 + random.nextInt(4), beta, random);
      case COLD_LATTICE -> TestModels.grid(7, 7 + random.nextInt(3), seed);
    };
  }

  /** Adds penalty × (Σ weights × bits - total)². */
  private static void addSquare(
      IsingModel.Builder model, int[] bits, int[] weights, int total, double penalty) {
    model.addOffset(penalty * total * total);
    for (int i = 0; i < bits.length; i++) {
      model.addQuboTerm(bits[i], bits[i], penalty * weights[i] * (weights[i] - 2 * total));
      for (int j = 0; j < i; j++) {
        model.addQuboTerm(bits[i], bits[j], 2 * penalty * weights[i] * weights[j]);
      }
    }
  }

  /** Items, and slack bits that turn the capacity into an equality. */
  private static Model knapsack(int items, Random random) {
    int slack = 6;
    int[] weights = new int[items + slack];
    IsingModel.Builder model = IsingModel.builder(weights.length);
    for (int i = 0; i < weights.length; i++) {
      weights[i] = i < items ? 3 + random.nextInt(20) : 1 << (i - items);
      model.addQuboTerm(i, i, i < items ? -0.25 * (1 + random.nextInt(16)) : 0);
    }
    addSquare(
        model, IntStream.range(0, weights.length).toArray(), weights, 40 + random.nextInt(24), 8);
    return model.build();
  }

  /** A permutation matrix with random costs. */
  private static Model assignment(int size, Random random) {
    IsingModel.Builder model = IsingModel.builder(size * size);
    IntStream.range(0, size * size)
        .forEach(cell -> model.addQuboTerm(cell, cell, random.nextGaussian()));
    int[] ones = IntStream.range(0, size).map(i -> 1).toArray();
    double penalty = 4 << random.nextInt(6);
    IntStream.range(0, size)
        .forEach(
            line -> {
              addSquare(
                  model,
                  IntStream.range(0, size).map(i -> line * size + i).toArray(),
                  ones,
                  1,
                  penalty);
              addSquare(
                  model,
                  IntStream.range(0, size).map(i -> i * size + line).toArray(),
                  ones,
                  1,
                  penalty);
            });
    return model.build();
  }

  /** A code: checks of three bits, hard or costly, under weak fields. */
  private static Model parityChecks(int bits, Random random) {
    FactorGraph.Builder model = withFields(bits, 2, random);
    double odd = random.nextBoolean() ? Double.POSITIVE_INFINITY : 3;
    for (int check = 0; check < 3 * bits / 4; check++) {
      model.addEnergies(
          random.ints(0, bits).distinct().limit(3).toArray(), 0, odd, odd, 0, odd, 0, 0, odd);
    }
    return model.build();
  }

  /** A planted three-colouring with so many edges that single changes seldom join two solutions. */
  private static Model colouring(int nodes, Random random) {
    FactorGraph.Builder model = withFields(nodes, 3, random);
    for (int edge = 0; edge < 3 * nodes; edge++) {
      int first = random.nextInt(nodes);
      int second = random.nextInt(nodes);
      if (first % 3 != second % 3) {
        model.addWeights(new int[] {first, second}, 0, 1, 1, 1, 0, 1, 1, 1, 0);
      }
    }
    return model.build();
  }

  private static FactorGraph.Builder withFields(int variables, int values, Random random) {
    FactorGraph.Builder model =
        FactorGraph.builder(IntStream.range(0, variables).map(i -> values).toArray());
    for (int i = 0; i < variables; i++) {
      model.addEnergies(
          new int[] {i},
          DoubleStream.generate(() -> 0.3 * random.nextGaussian()).limit(values).toArray());
    }
    return model;
  }

  /** A wide valley of few set bits and a narrow one of all, with masses within a few nats at β. */
  private static Model valleys(int bits, double beta, Random random) {
    double cost = 2 + random.nextDouble();
    double wide = bits * Math.log1p(Math.exp(-cost)) + 1;
    double pull = (cost * bits + wide + 2 * random.nextGaussian()) / (bits * (bits - 1) / 2.0);
    IsingModel.Builder model = IsingModel.builder(bits);
    for (int i = 0; i < bits; i++) {
      model.addQuboTerm(i, i, cost / beta);
      for (int j = 0; j < i; j++) {
        model.addQuboTerm(i, j, -pull / beta);
      }
    }
    return model.build();
  }

  /** Random three-state pair tables, a fifth of their entries 0; the all-zero state is allowed. */
  private static Model constrained(int variables, Random random) {
    int[] sizes = new int[variables];
    Arrays.fill(sizes, 3);
    FactorGraph.Builder graph = FactorGraph.builder(sizes);
    for (int edge = 0; edge < 2 * variables; edge++) {
      int first = edge % variables;
      int second = (first + 1 + random.nextInt(variables - 1)) % variables;
      double[] energies = new double[9];
      for (int entry = 0; entry < energies.length; entry++) {
        energies[entry] =
            entry > 0 && random.nextInt(5) == 0
                ? Double.POSITIVE_INFINITY
                : 0.5 * random.nextGaussian();
      }
      graph.addEnergies(new int[] {first, second}, energies);
    }
    return graph.build();
  }
}

package org.lfis.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.TermModel;

/** Seeded models of every kind. {@code java.util.Random} is specified, so they never change. */
public final class TestModels {
  private TestModels() {}

  /** One model of each kind, all small enough for {@link Truth}. */
  public static Map<String, Model> everyKind(long seed) {
    Map<String, Model> models = new LinkedHashMap<>();
    models.put("dense Ising", denseIsing(10, seed));
    models.put("sparse Ising", sparseIsing(seed));
    models.put("Potts", potts(6, 3, seed));
    models.put("factor graph", factorGraph(7, 0, seed));
    models.put("factor graph with zeros", factorGraph(7, 0.15, seed));
    models.put("long terms", longTerms(13, seed));
    models.put("caller's own", opaque(factorGraph(6, 0, seed + 1)));
    return models;
  }

  /** An SK model with fields and an offset. */
  public static IsingModel denseIsing(int variables, long seed) {
    Random random = new Random(seed);
    IsingModel.Builder model = IsingModel.builder(variables).addOffset(random.nextGaussian());
    for (int i = 0; i < variables; i++) {
      model.addField(i, 0.3 * random.nextGaussian());
      for (int j = 0; j < i; j++) {
        model.addCoupling(i, j, random.nextGaussian() / Math.sqrt(variables));
      }
    }
    return model.build();
  }

  /** The smallest handy model that is stored sparse: 15 spins, a ring of 12 and three loose. */
  public static IsingModel sparseIsing(long seed) {
    Random random = new Random(seed);
    IsingModel.Builder model = IsingModel.builder(15).addOffset(random.nextGaussian());
    for (int i = 0; i < 15; i++) {
      model.addField(i, 0.5 * random.nextGaussian());
    }
    for (int i = 0; i < 12; i++) {
      model.addCoupling(i, (i + 1) % 12, random.nextGaussian());
    }
    return model.addCoupling(0, 6, random.nextGaussian()).build();
  }

  /** An open grid with Gaussian couplings and fields. */
  public static IsingModel grid(int rows, int columns, long seed) {
    Random random = new Random(seed);
    IsingModel.Builder model = IsingModel.builder(rows * columns);
    for (int i = 0; i < rows * columns; i++) {
      model.addField(i, 0.3 * random.nextGaussian());
      if (i % columns > 0) {
        model.addCoupling(i, i - 1, random.nextGaussian());
      }
      if (i >= columns) {
        model.addCoupling(i, i - columns, random.nextGaussian());
      }
    }
    return model.build();
  }

  /** A restricted Boltzmann machine: the hidden spins, then the visible ones. */
  public static IsingModel boltzmannMachine(int hidden, int visible, long seed) {
    Random random = new Random(seed);
    IsingModel.Builder model = IsingModel.builder(hidden + visible).addOffset(0.5);
    for (int i = 0; i < hidden + visible; i++) {
      model.addField(i, 0.3 * random.nextGaussian());
      for (int j = 0; j < hidden && i >= hidden; j++) {
        model.addCoupling(i, j, 0.6 * random.nextGaussian());
      }
    }
    return model.build();
  }

  /** Variables that must all differ, which they cannot with fewer values than variables. */
  public static FactorGraph allDifferent(int variables, int values) {
    int[] sizes = new int[variables];
    Arrays.fill(sizes, values);
    double[] weights = new double[values * values];
    Arrays.setAll(weights, entry -> entry % (values + 1) == 0 ? 0 : 1);
    FactorGraph.Builder model = FactorGraph.builder(sizes);
    for (int i = 0; i < variables; i++) {
      for (int j = 0; j < i; j++) {
        model.addWeights(new int[] {i, j}, weights);
      }
    }
    return model.build();
  }

  /** A fully connected Potts glass with fields and an offset. */
  public static PottsModel potts(int variables, int states, long seed) {
    Random random = new Random(seed);
    PottsModel.Builder model = PottsModel.builder(variables, states).addOffset(0.25);
    for (int i = 0; i < variables; i++) {
      model.addField(i, random.nextInt(states), 0.5 * random.nextGaussian());
      for (int j = 0; j < i; j++) {
        model.addCoupling(i, j, 2 * random.nextGaussian() / Math.sqrt(variables));
      }
    }
    return model.build();
  }

  /**
   * Domains of 2 to 4 values under unsorted scopes of 1 to 3 variables. Each entry is forbidden
   * with the given chance, but one planted state never is.
   */
  public static FactorGraph factorGraph(int variables, double zeroShare, long seed) {
    Random random = new Random(seed);
    int[] sizes = new int[variables];
    Arrays.setAll(sizes, variable -> 2 + random.nextInt(3));
    int[] planted = Arrays.stream(sizes).map(random::nextInt).toArray();
    FactorGraph.Builder model = FactorGraph.builder(sizes).addOffset(random.nextGaussian());
    for (int factor = 0; factor < 2 * variables; factor++) {
      int[] scope = new int[1 + factor % 3];
      Arrays.setAll(scope, position -> random.nextInt(variables));
      scope = Arrays.stream(scope).distinct().toArray();
      int size = 1;
      int plantedIndex = 0;
      for (int variable : scope) {
        size *= sizes[variable];
        plantedIndex = plantedIndex * sizes[variable] + planted[variable];
      }
      double[] energies = new double[size];
      for (int index = 0; index < size; index++) {
        boolean forbidden = random.nextDouble() < zeroShare && index != plantedIndex;
        energies[index] = forbidden ? Double.POSITIVE_INFINITY : 0.6 * random.nextGaussian();
      }
      model.addEnergies(scope, energies);
    }
    return model.build();
  }

  /**
   * Hard and weighted clauses and products of spins and bits, short ones and one of each over all
   * variables, beside a table. One planted state is allowed. From 13 variables on it stays terms.
   */
  public static TermModel longTerms(int variables, long seed) {
    Random random = new Random(seed);
    int[] sizes = new int[variables];
    Arrays.fill(sizes, 2);
    int[] planted = Arrays.stream(sizes).map(random::nextInt).toArray();
    TermModel.Builder model =
        TermModel.builder(
            FactorGraph.builder(sizes)
                .addOffset(random.nextGaussian())
                .addEnergies(new int[] {1, 0}, 0.3, -0.2, 0.5, 0)
                .build());
    for (int length : new int[] {1, 2, 3, 4, variables}) {
      for (int kind = length < 3 ? 1 : 0; kind < 4; kind++) {
        List<Integer> all = new ArrayList<>(IntStream.range(0, variables).boxed().toList());
        Collections.shuffle(all, random);
        int[] scope = all.stream().limit(length).mapToInt(v -> v).toArray();
        int split = planted[scope[0]] == 1 ? 1 + random.nextInt(scope.length) : 0;
        int[] positive = Arrays.copyOf(scope, split);
        int[] negative = Arrays.copyOfRange(scope, split, scope.length);
        double weight = 0.6 * random.nextGaussian();
        switch (kind) {
          case 0 -> model.addClause(positive, negative);
          case 1 -> model.addClause(weight, positive, negative);
          case 2 -> model.addBitProduct(weight, scope);
          default -> model.addSpinProduct(weight, scope);
        }
      }
    }
    return model.build();
  }

  /** The same distribution behind the three required methods alone, as a caller might write it. */
  public static Model opaque(Model model) {
    return new Model() {
      @Override
      public int variableCount() {
        return model.variableCount();
      }

      @Override
      public int domainSize(int variable) {
        return model.domainSize(variable);
      }

      @Override
      public double energy(int[] state) {
        return model.energy(state);
      }
    };
  }
}

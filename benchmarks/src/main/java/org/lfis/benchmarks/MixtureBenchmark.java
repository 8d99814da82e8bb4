package org.lfis.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Generators;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.math.Draws;
import org.lfis.weighting.MixtureWeights;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Eq. 14 for 5000 distinct states of 200 spins at β = 0.5, on one thread, a pair of states. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class MixtureBenchmark {
  private static final int SIZE = 200;
  private static final double BETA = 0.5;
  private static final int STATES = 5000;

  /** The plain loop needs minutes for all the targets, and each costs the same. */
  private static final int PLAIN_TARGETS = 50;

  private final IsingModel model = Generators.sk(SIZE, 1);
  private final int[][] targets = new int[STATES][];
  private final int[][] parents = new int[STATES][];
  private final double[][] earlierFields = new double[PLAIN_TARGETS][];
  private final double[][] laterFields = new double[STATES][];

  @Setup
  public void prepare() {
    UniformRandomProvider random = Draws.stream(0, "mixture");
    MixtureWeights weights = MixtureWeights.of(model, BETA);
    Arrays.setAll(parents, j -> model.start(random));
    Arrays.setAll(targets, i -> weights.sweep(parents[i], random));
    Arrays.setAll(earlierFields, i -> partialFields(targets[i], true));
    Arrays.setAll(laterFields, j -> partialFields(parents[j], false));
  }

  private double[] partialFields(int[] state, boolean earlier) {
    double[] fields = new double[SIZE];
    for (int site = 0; site < SIZE; site++) {
      int[] neighbours = model.neighbours(site);
      double[] couplings = model.couplings(site);
      for (int k = 0; k < neighbours.length; k++) {
        if ((neighbours[k] < site) == earlier) {
          fields[site] += couplings[k] * IsingModel.spin(state[neighbours[k]]);
        }
      }
    }
    return fields;
  }

  private double logDensity(int target, int parent) {
    double sum = 0;
    for (int site = 0; site < SIZE; site++) {
      double field = earlierFields[target][site] + laterFields[parent][site];
      sum -= Math.log1p(Math.exp(2 * BETA * IsingModel.spin(targets[target][site]) * field));
    }
    return sum;
  }

  @Benchmark
  @OperationsPerInvocation(STATES * STATES)
  public double[] tiledPair() {
    return MixtureWeights.of(model, BETA).logWeights(List.of(parents), List.of(targets));
  }

  @Benchmark
  @OperationsPerInvocation(PLAIN_TARGETS * STATES)
  public double[] plainPair() {
    double[] sums = new double[PLAIN_TARGETS];
    for (int target = 0; target < PLAIN_TARGETS; target++) {
      for (int parent = 0; parent < STATES; parent++) {
        sums[target] += Math.exp(logDensity(target, parent));
      }
      sums[target] = Math.log(sums[target]);
    }
    return sums;
  }
}

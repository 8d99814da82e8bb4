package org.lfis.benchmarks;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.Draws;
import org.lfis.weighting.internal.MixtureTiles;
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

/** Eq. 14 for one pair of states, on 200 spins at β = 0.5: one tile against the plain loop. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class MixtureBenchmark {
  private static final int SIZE = 200;
  private static final double BETA = 0.5;
  private static final int TARGETS = 16;
  private static final int PARENTS = 256;

  private final IsingModel model = Workloads.spinGlass(SIZE);
  private final int[][] targets = new int[TARGETS][];
  private final int[][] parents = new int[PARENTS][];
  private final double[][] earlierFields = new double[TARGETS][];
  private final double[][] laterFields = new double[PARENTS][];
  private Supplier<double[]> tile;

  @Setup
  public void prepare() {
    UniformRandomProvider random = Draws.stream(0, "mixture");
    Arrays.setAll(targets, i -> Draws.uniformState(random, model));
    Arrays.setAll(parents, j -> Draws.uniformState(random, model));
    Arrays.setAll(earlierFields, i -> partialFields(targets[i], true));
    Arrays.setAll(laterFields, j -> partialFields(parents[j], false));
    tile = bind(MixtureTiles.of(model, BETA));
  }

  private <T, P> Supplier<double[]> bind(MixtureTiles<T, P> tiles) {
    double[] own = new double[TARGETS];
    Arrays.setAll(own, i -> logDensity(i, i));
    T rows = tiles.targets(targets, own);
    P columns = tiles.parents(parents, new double[PARENTS]);
    return () -> tiles.logSums(rows, columns);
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
  @OperationsPerInvocation(TARGETS * PARENTS)
  public double[] tiledPair() {
    return tile.get();
  }

  @Benchmark
  @OperationsPerInvocation(TARGETS * PARENTS)
  public double[] plainPair() {
    double[] sums = new double[TARGETS];
    for (int target = 0; target < TARGETS; target++) {
      for (int parent = 0; parent < PARENTS; parent++) {
        sums[target] += Math.exp(logDensity(target, parent));
      }
      sums[target] = Math.log(sums[target]);
    }
    return sums;
  }
}

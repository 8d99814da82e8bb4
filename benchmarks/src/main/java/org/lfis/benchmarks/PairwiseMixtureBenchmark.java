package org.lfis.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.weighting.MixtureWeights;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Eq. 14 for 200 states of a dense model with eight values at β = 5, a pair of states. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class PairwiseMixtureBenchmark {
  private static final double BETA = 5;
  private static final int STATES = 200;

  @Param({"potts", "tables"})
  public String kind = "";

  private final int[][] targets = new int[STATES][];
  private final int[][] parents = new int[STATES][];
  private Model model;

  @Setup
  public void prepare() {
    UniformRandomProvider random = Draws.stream(0, "pairwise mixture");
    model = Workloads.named(kind);
    MixtureWeights weights = MixtureWeights.of(model, BETA);
    Arrays.setAll(parents, j -> model.start(random));
    Arrays.setAll(targets, i -> weights.sweep(parents[i], random));
  }

  @Benchmark
  @OperationsPerInvocation(STATES * STATES)
  public double[] pair() {
    return MixtureWeights.of(model, BETA).logWeights(List.of(parents), List.of(targets));
  }
}

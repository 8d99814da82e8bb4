package org.lfis.benchmarks;

import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.LargeFlipSampler;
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

/** A flip of the models whose kernels keep weights or costs from one flip to the next. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class IncrementalFlipBenchmark {
  private static final int FLIPS = 10_000;

  @Param({"potts", "tables", "maxsat", "labs"})
  public String kind = "";

  private final UniformRandomProvider random = Draws.stream(0, "incremental");
  private Model model;
  private LargeFlipSampler sampler;

  @Setup
  public void build() {
    model = Workloads.named(kind);
    sampler = LargeFlipSampler.of(model, kind.equals("labs") ? 0.1 : 5);
  }

  @Benchmark
  @OperationsPerInvocation(FLIPS)
  public Object flip() {
    return Workloads.chain(sampler, model, FLIPS, random);
  }
}

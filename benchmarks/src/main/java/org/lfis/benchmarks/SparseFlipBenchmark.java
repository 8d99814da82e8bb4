package org.lfis.benchmarks;

import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Generators;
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

/** A flip of a ±J cubic lattice at β = 20, from 10³ to 10⁶ spins, with the launcher's JVM flags. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
    value = 3,
    jvmArgsAppend = {
      "-XX:+IgnoreUnrecognizedVMOptions",
      "-XX:+UseTransparentHugePages",
      "-XX:+UseParallelGC"
    })
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class SparseFlipBenchmark {
  private static final int FLIPS = 3_000_000;

  @Param({"10", "22", "46", "100"})
  public int side;

  private final UniformRandomProvider random = Draws.stream(0, "sparse");
  private Model model;
  private LargeFlipSampler sampler;

  @Setup
  public void build() {
    model = Generators.lattice(new int[] {side, side, side}, 1);
    sampler = LargeFlipSampler.of(model, 20);
  }

  @Benchmark
  @OperationsPerInvocation(FLIPS)
  public Object flip() {
    return Workloads.chain(sampler, model, FLIPS, random);
  }
}

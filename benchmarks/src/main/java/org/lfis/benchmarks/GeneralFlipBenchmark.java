package org.lfis.benchmarks;

import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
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

/** A flip of a four-state cubic lattice at β = 5, held as a Potts model and as tables. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class GeneralFlipBenchmark {
  private static final int FLIPS = 300_000;

  @Param({"10", "30"})
  public int side;

  @Param({"false", "true"})
  public boolean tables;

  private final UniformRandomProvider random = Draws.stream(0, "general");
  private Model model;
  private LargeFlipSampler sampler;

  @Setup
  public void build() {
    Model potts = Workloads.pottsCube(side);
    model = tables ? Models.asFactorGraph(potts).orElseThrow() : potts;
    sampler = LargeFlipSampler.of(model, 5);
  }

  @Benchmark
  @OperationsPerInvocation(FLIPS)
  public Object flip() {
    return Workloads.chain(sampler, model, FLIPS, random);
  }
}

package org.lfis.benchmarks;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A whole SMC run of fixed work, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
public class AnnealingBenchmark {
  @Param({"lattice", "rbm", "potts"})
  public String kind = "";

  private final ForkJoinPool pool = new ForkJoinPool(1);
  private Lfis lfis;

  @Setup
  public void build() {
    Settings smc = Settings.defaults().withMethod(Method.SMC).withSteps(1000).withPopulations(2);
    lfis =
        Lfis.of(Workloads.named(kind))
            .with(smc.withChains(kind.equals("lattice") ? 256 : 16))
            .on(pool);
  }

  @TearDown
  public void close() {
    pool.shutdown();
  }

  @Benchmark
  public Result run() {
    return lfis.logZ();
  }
}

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

/** Twenty chains of 100,000 flips on a 1000-spin SK model, through the front door. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class ChainThreadsBenchmark {
  @Param({"1", "2"})
  public int threads;

  private ForkJoinPool pool;
  private Lfis lfis;

  @Setup
  public void open() {
    pool = new ForkJoinPool(threads);
    Settings settings =
        Settings.defaults().withMethod(Method.LFIS).withBeta(20).withChains(20).withFlips(100_000);
    lfis = Lfis.of(Workloads.spinGlass(1000)).with(settings).on(pool);
  }

  @TearDown
  public void close() {
    pool.shutdown();
  }

  @Benchmark
  public Result chains() {
    return lfis.optimize();
  }
}

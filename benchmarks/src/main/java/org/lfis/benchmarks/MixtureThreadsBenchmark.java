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

/** A warm run of 5000 one-flip chains on 200 spins, most of whose time goes to Eq. 14. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
public class MixtureThreadsBenchmark {
  @Param({"1", "2"})
  public int threads;

  private ForkJoinPool pool;
  private Lfis lfis;

  @Setup
  public void open() {
    pool = new ForkJoinPool(threads);
    Settings settings =
        Settings.defaults().withMethod(Method.LFIS).withBeta(0.5).withChains(5000).withFlips(1);
    lfis = Lfis.of(Workloads.spinGlass(200)).with(settings).on(pool);
  }

  @TearDown
  public void close() {
    pool.shutdown();
  }

  @Benchmark
  public Result logZ() {
    return lfis.logZ();
  }
}

package org.lfis.benchmarks;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.lfis.model.Generators;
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

/** Whole runs through the front door, on one thread and on two. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(2)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 4, time = 2)
public class ThreadsBenchmark {
  @Param({"1", "2"})
  public int threads;

  private ForkJoinPool pool;
  private Lfis chains;
  private Lfis reduction;

  @Setup
  public void open() {
    pool = new ForkJoinPool(threads);
    Settings lfis = Settings.defaults().withMethod(Method.LFIS);
    chains =
        Lfis.of(Generators.sk(1000, 1))
            .with(lfis.withBeta(20).withChains(40).withFlips(100_000))
            .on(pool);
    reduction =
        Lfis.of(Generators.sk(200, 1))
            .with(lfis.withBeta(0.5).withChains(5000).withFlips(1))
            .on(pool);
  }

  @TearDown
  public void close() {
    pool.shutdown();
  }

  @Benchmark
  public Result chains() {
    return chains.optimize();
  }

  /** With one flip a chain, most of the time goes to Eq. 14. */
  @Benchmark
  public Result reduction() {
    return reduction.logZ();
  }
}

package org.lfis.app.internal.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.output.Question;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;

/** Runs the library on one problem, with a command's threads, progress bar and Ctrl-C. */
final class Runner implements AutoCloseable {
  private final Host host;
  private final Problem problem;
  private final ForkJoinPool pool;
  private final boolean ownsPool;
  private final DoubleSupplier age;
  private List<int[]> starts = List.of();
  private Settings asked = Settings.defaults();
  private double solveSeconds;
  private long updates;

  /** For a command's only problem, whose seconds count from the start of the process. */
  Runner(Host host, Problem problem, int threads) {
    this(host, problem, new ForkJoinPool(threads), true, host.uptime());
  }

  /** For one problem of a batch, which is so many seconds old, on a pool that stays open. */
  Runner(Host host, Problem problem, ForkJoinPool pool, DoubleSupplier age) {
    this(host, problem, pool, false, age);
  }

  private Runner(
      Host host, Problem problem, ForkJoinPool pool, boolean ownsPool, DoubleSupplier age) {
    this.host = host;
    this.problem = problem;
    this.pool = pool;
    this.ownsPool = ownsPool;
    this.age = age;
  }

  Problem problem() {
    return problem;
  }

  /** The seconds that count against this problem's time limit. */
  DoubleSupplier age() {
    return age;
  }

  void startFrom(List<int[]> states) {
    starts = states;
  }

  /** Answers a question within some seconds, which are infinite for no limit. */
  Result ask(Question question, Settings settings, double seconds, @Nullable Path checkpoint) {
    return ask(problem, question, settings, seconds, checkpoint);
  }

  /** The same of a variant of the problem, such as one with more components. */
  Result ask(
      Problem variant,
      Question question,
      Settings settings,
      double seconds,
      @Nullable Path checkpoint) {
    String quantity = question == Question.OPTIMIZE ? "E" : "ln Z";
    return run(
            variant, lfis -> List.of(question.ask(lfis)), quantity, settings, seconds, checkpoint)
        .get(0);
  }

  List<Result> curve(
      List<Double> betas, Settings settings, double seconds, @Nullable Path checkpoint) {
    return run(problem, lfis -> lfis.curve(betas), "ln Z", settings, seconds, checkpoint);
  }

  private List<Result> run(
      Problem variant,
      Function<Lfis, List<Result>> work,
      String quantity,
      Settings settings,
      double seconds,
      @Nullable Path checkpoint) {
    Settings limited =
        Double.isFinite(seconds)
            ? settings.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)))
            : settings;
    Lfis lfis =
        Lfis.of(variant.model())
            .given(variant.evidence())
            .weighing(variant.likelihood())
            .startingFrom(starts)
            .with(limited)
            .on(pool)
            .cancelWhen(host.interruption()::requested);
    if (checkpoint != null) {
      lfis = lfis.checkpoint(checkpoint);
    }
    ProgressBar bar = host.terminal() ? new ProgressBar(host.err(), host.uptime(), quantity) : null;
    host.interruption().workStarted();
    asked = settings;
    long start = System.nanoTime();
    try {
      List<Result> results = work.apply(bar == null ? lfis : lfis.onProgress(bar));
      updates += results.stream().mapToLong(Result::updates).sum();
      return results;
    } finally {
      solveSeconds += (System.nanoTime() - start) * 1e-9;
      if (bar != null) {
        bar.erase();
      }
    }
  }

  /** The JSON key {@code run}: all that may differ between two runs of the same work. */
  Map<String, Object> statistics() {
    Map<String, Object> run = new LinkedHashMap<>();
    run.put("seconds", toMilliseconds(age.getAsDouble()));
    run.put("solveSeconds", toMilliseconds(solveSeconds));
    run.put("threads", pool.getParallelism());
    run.put("vectorBits", Lfis.vectorBits(asked));
    run.put("updates", updates);
    run.put("updatesPerSecond", Math.rint(updates / solveSeconds));
    return run;
  }

  static double toMilliseconds(double seconds) {
    return Math.rint(seconds * 1000) / 1000;
  }

  @Override
  public void close() {
    if (ownsPool) {
      pool.shutdown();
    }
  }
}

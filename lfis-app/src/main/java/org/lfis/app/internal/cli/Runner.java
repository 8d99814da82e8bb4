package org.lfis.app.internal.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.output.Question;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;

/** Runs the library for a command, with its threads, progress bar and Ctrl-C. */
final class Runner implements AutoCloseable {
  private final Host host;
  private final Problem problem;
  private final ForkJoinPool pool;
  private double solveSeconds;
  private long updates;
  private int vectorBits;

  Runner(Host host, Problem problem, int threads) {
    this.host = host;
    this.problem = problem;
    pool = new ForkJoinPool(threads);
  }

  /** Answers a question within some seconds, which are infinite for no limit. */
  Result ask(Question question, Settings settings, double seconds, @Nullable Path checkpoint) {
    Settings limited =
        Double.isFinite(seconds)
            ? settings.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)))
            : settings;
    Lfis lfis =
        Lfis.of(problem.model())
            .given(problem.evidence())
            .with(limited)
            .on(pool)
            .cancelWhen(host.interruption()::requested);
    if (checkpoint != null) {
      lfis = lfis.checkpoint(checkpoint);
    }
    ProgressBar bar =
        new ProgressBar(host.err(), host.uptime(), question == Question.OPTIMIZE ? "E" : "ln Z");
    host.interruption().workStarted();
    double start = host.uptime().getAsDouble();
    try {
      Result result = question.ask(host.terminal() ? lfis.onProgress(bar) : lfis);
      updates += result.updates();
      vectorBits = Lfis.vectorBits(settings);
      return result;
    } finally {
      solveSeconds += host.uptime().getAsDouble() - start;
      bar.erase();
    }
  }

  /** The JSON key {@code run}: all that may differ between two runs of the same work. */
  Map<String, Object> statistics() {
    Map<String, Object> run = new LinkedHashMap<>();
    run.put("seconds", toMilliseconds(host.uptime().getAsDouble()));
    run.put("solveSeconds", toMilliseconds(solveSeconds));
    run.put("threads", pool.getParallelism());
    run.put("vectorBits", vectorBits);
    run.put("updates", updates);
    run.put("updatesPerSecond", Math.rint(updates / solveSeconds));
    return run;
  }

  static double toMilliseconds(double seconds) {
    return Math.rint(seconds * 1000) / 1000;
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}

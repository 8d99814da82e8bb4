package org.lfis.app.internal.cli;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.text.UsageException;
import picocli.CommandLine.Option;

/** The flags that say how much of the machine a command may use. */
final class ResourceOptions {
  private static final int MOST_THREADS = 4096;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "Wall time of the whole process, or of each model in a batch. "
              + "Work that no flag fixes grows to fill it.")
  @Nullable Double timeLimit;

  @Option(
      names = "--threads",
      paramLabel = "K",
      description = "Worker threads (default: every core); the result is the same.")
  int threads = Runtime.getRuntime().availableProcessors();

  void check() {
    if (timeLimit != null && !(timeLimit > 0 && Double.isFinite(timeLimit))) {
      throw new UsageException("--time-limit must be a positive number of seconds");
    }
    if (threads < 1 || threads > MOST_THREADS) {
      throw new UsageException("--threads must be from 1 to " + MOST_THREADS);
    }
  }

  /** An equal share of the time that is left for each of some runs; infinite without a limit. */
  double secondsEach(Host host, int runs) {
    return secondsEach(host.uptime(), runs);
  }

  double secondsEach(DoubleSupplier used, int runs) {
    return timeLimit == null
        ? Double.POSITIVE_INFINITY
        : Math.max(0, timeLimit - used.getAsDouble()) / runs;
  }
}

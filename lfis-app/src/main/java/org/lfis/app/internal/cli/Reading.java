package org.lfis.app.internal.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.lfis.app.internal.text.UsageException;
import org.lfis.model.io.ModelFileException;

/** Reads a model on a thread of its own, so that a time limit or Ctrl-C need not wait for it. */
final class Reading {
  /** Even a limit that start-up has used gets an answer for a file that is read this fast. */
  private static final double LEAST_SECONDS = 1;

  private static final long POLL_MILLISECONDS = 20;

  private Reading() {}

  /** The seconds may be infinite. */
  static <T> T within(double seconds, Host host, Path path, Callable<T> reader)
      throws ModelFileException {
    FutureTask<T> reading = new FutureTask<>(reader);
    Thread thread = new Thread(reading, "lfis-reader");
    thread.setDaemon(true);
    thread.start();
    long start = System.nanoTime();
    try {
      while (!host.interruption().requested()
          && (System.nanoTime() - start) * 1e-9 < Math.max(seconds, LEAST_SECONDS)) {
        Uninterruptibles.joinUninterruptibly(thread, Duration.ofMillis(POLL_MILLISECONDS));
        if (reading.isDone()) {
          return requireNonNull(Uninterruptibles.getUninterruptibly(reading));
        }
      }
    } catch (ExecutionException failed) {
      Throwable cause = Objects.requireNonNullElse(failed.getCause(), failed);
      Throwables.throwIfInstanceOf(cause, ModelFileException.class);
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(failed);
    }
    reading.cancel(true);
    throw new UsageException(
        path
            + (host.interruption().requested()
                ? ": stopped while it was being read"
                : ": the time limit passed before it was read; raise --time-limit"));
  }
}

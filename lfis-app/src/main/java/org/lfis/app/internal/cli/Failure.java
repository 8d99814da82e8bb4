package org.lfis.app.internal.cli;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.lfis.app.internal.text.UsageException;
import org.lfis.model.io.ModelFileException;
import org.lfis.parallel.RefusedException;

/** Why a command or one model of a batch gave no result, in a line, and the exit code for it. */
record Failure(String message, int exitCode) {
  static final int INTERNAL = 1;
  static final int WRONG_CALL = 2;

  private static Failure describe(Throwable failure) {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof UsageException
          || cause instanceof ModelFileException
          || cause instanceof RefusedException) {
        return new Failure(String.valueOf(cause.getMessage()), WRONG_CALL);
      }
    }
    if (isOutOfMemory(failure)) {
      return new Failure(heapTooSmall(), INTERNAL);
    }
    return new Failure(
        failure instanceof IOException || failure instanceof UncheckedIOException
            ? "input or output failed: " + failure.getMessage()
            : "internal error: " + failure + " (LFIS_JAVA_OPTS=-Dlfis.trace=true shows where)",
        INTERNAL);
  }

  static String heapTooSmall() {
    return "the heap of "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB is too small; set LFIS_JAVA_OPTS=-Xmx<size>";
  }

  static boolean isOutOfMemory(Throwable failure) {
    return Throwables.getCausalChain(failure).stream().anyMatch(OutOfMemoryError.class::isInstance);
  }

  /** The failure, with its stack trace on standard error if the user asked for that. */
  static Failure of(Host host, Throwable thrown) {
    Failure failure = describe(thrown);
    if (failure.exitCode() == INTERNAL && Boolean.getBoolean("lfis.trace")) {
      thrown.printStackTrace(host.err());
    }
    return failure;
  }
}

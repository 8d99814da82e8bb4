package org.lfis.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

/** For a heap that is so full that a worker, or the usual message, fails too. */
public final class LastResort implements Thread.UncaughtExceptionHandler {
  private final byte[] message = ("lfis: " + Failure.heapTooSmall() + "\n").getBytes(UTF_8);

  @Override
  public synchronized void uncaughtException(Thread thread, Throwable thrown) {
    if (thrown instanceof OutOfMemoryError || thrown.getCause() instanceof OutOfMemoryError) {
      System.err.write(message, 0, message.length);
      System.err.flush();
      Runtime.getRuntime().halt(Failure.INTERNAL);
    }
    thrown.printStackTrace(System.err);
  }
}

package org.lfis.app.internal.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;

/** Ctrl-C: holds the exit back until the result so far is printed. */
public final class Interruption {
  static final int EXIT_CODE = 130;

  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean working;
  private volatile boolean requested;

  /** Until this is called there is nothing to save, and Ctrl-C ends the process at once. */
  void workStarted() {
    working = true;
  }

  public boolean requested() {
    return requested;
  }

  /** The shutdown hook. The JVM exits with 128 plus the signal's number when it returns. */
  public void requestAndWait() {
    requested = true;
    if (working && !Uninterruptibles.awaitUninterruptibly(finished, PATIENCE)) {
      System.err.println("lfis: the run did not stop in time to give a result");
    }
  }

  public void finished() {
    finished.countDown();
  }
}

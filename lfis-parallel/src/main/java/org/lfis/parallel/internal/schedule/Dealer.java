package org.lfis.parallel.internal.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.lfis.parallel.internal.run.Latch;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Workers;

/** Deals a series' units to the threads, and hands their results back in order. */
final class Dealer<T> {
  /** What the scheduler says while units run. */
  interface Supervisor {
    /** Whether it is worth starting a unit after so many. */
    boolean wants(int started);

    /** Whether the units under way must give up. */
    boolean mustStop();

    /** A unit ran whole, and was not in the checkpoint. */
    void timed(double seconds);

    void added(int count);
  }

  private final Series<T> series;
  private final Workers workers;
  private final Map<Integer, T> waiting = new HashMap<>();
  private final List<T> cutShort = new ArrayList<>();
  private int started;
  private int added;
  private volatile boolean answered;
  private volatile boolean failed;

  Dealer(Series<T> series, Workers workers) {
    this.series = series;
    this.workers = workers;
  }

  Series<T> series() {
    return series;
  }

  synchronized int added() {
    return added;
  }

  /** Whether the series wants no more. */
  boolean answered() {
    return answered;
  }

  /** Whether a unit was stopped, after which no later one can count. */
  synchronized boolean broken() {
    return !cutShort.isEmpty();
  }

  /** Makes do with what the stopped units returned. */
  synchronized void addCutShort() {
    cutShort.forEach(series::add);
  }

  /** Runs units, so many abreast, until there are {@code goal}. The very first always starts. */
  void deal(int goal, int abreast, Supervisor supervisor) {
    workers.forEach(
        Math.min(abreast, goal - added()),
        runner -> {
          try {
            for (boolean more = true; more; ) {
              more = runOne(goal, supervisor);
            }
          } catch (RuntimeException | Error failure) {
            fail();
            throw failure;
          }
        });
  }

  private synchronized void fail() {
    failed = true;
    notifyAll();
  }

  private boolean runOne(int goal, Supervisor supervisor) {
    int index;
    Series.Unit<T> unit;
    synchronized (this) {
      awaitRoom(goal);
      if (started >= goal || isOver() || (started > 0 && !supervisor.wants(started))) {
        return false;
      }
      index = started++;
      unit = series.next();
    }
    Budget clock = Budget.ofSeconds(0);
    Latch stop = new Latch(() -> answered || failed || supervisor.mustStop());
    T result = unit.run(stop);
    if (stop.polled() && !stop.fired()) {
      supervisor.timed(clock.elapsed());
    }
    deliver(index, result, stop.fired(), supervisor);
    return true;
  }

  private boolean isOver() {
    return answered || failed || broken();
  }

  private synchronized void awaitRoom(int goal) {
    try {
      while (started - added >= series.lookahead() && started < goal && !isOver()) {
        wait();
      }
    } catch (InterruptedException shutdown) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the pool was shut down");
    }
  }

  private synchronized void deliver(int index, T result, boolean stopped, Supervisor supervisor) {
    if (stopped) {
      cutShort.add(result);
    } else {
      waiting.put(index, result);
    }
    for (T next; !answered && (next = waiting.remove(added)) != null; ) {
      added++;
      answered = !series.add(next);
    }
    supervisor.added(added);
    notifyAll();
  }
}

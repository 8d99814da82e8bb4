package org.lfis.parallel.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.apache.commons.rng.SplittableUniformRandomProvider;

/** Deals a stage's units to threads and puts their results back in order. */
final class StageRun<T> {
  private final Workers workers;
  private final String name;
  private final int count;
  private final Deadline deadline;
  private final double secondsAtStart;
  private final Workers.Unit<T> unit;
  private final Predicate<T> inOrder;
  private final SplittableUniformRandomProvider root;
  private final Map<Integer, T> waiting = new HashMap<>();
  private final Map<Integer, T> cutShort = new TreeMap<>();
  private int claimed;
  private int completed;
  private volatile boolean ended;

  StageRun(
      Workers workers,
      String name,
      int count,
      Deadline deadline,
      Workers.Unit<T> unit,
      Predicate<T> inOrder) {
    this.workers = workers;
    this.name = name;
    this.count = count;
    this.deadline = deadline;
    this.unit = unit;
    this.inOrder = inOrder;
    secondsAtStart = deadline.remaining();
    root = workers.stream(name);
  }

  /** One thread's share: units until none is left or the stage must stop. */
  void work() {
    try {
      while (true) {
        int index;
        SplittableUniformRandomProvider random;
        synchronized (this) {
          if (claimed == count || (claimed > 0 && mustStop())) {
            return;
          }
          index = claimed++;
          random = root.split();
        }
        StopSignal stop = new StopSignal();
        T result = unit.run(index, random, stop);
        deliver(index, result, stop.seen);
      }
    } catch (RuntimeException | Error failure) {
      ended = true;
      throw failure;
    }
  }

  synchronized Workers.Batch<T> batch() {
    return new Workers.Batch<>(completed, ended ? List.of() : List.copyOf(cutShort.values()));
  }

  private boolean mustStop() {
    return ended || workers.cancelled() || deadline.passed();
  }

  private synchronized void deliver(int index, T result, boolean stopped) {
    (stopped ? cutShort : waiting).put(index, result);
    for (T next; !ended && (next = waiting.remove(completed)) != null; ) {
      completed++;
      ended = !inOrder.test(next);
    }
    double timeSpent = deadline.limited() ? 1 - deadline.remaining() / (secondsAtStart + 1e-9) : 0;
    workers.report(name, Math.max(timeSpent, (double) completed / count));
  }

  /** Remembers whether it ever told its unit to stop. */
  private final class StopSignal implements BooleanSupplier {
    private volatile boolean seen;

    @Override
    public boolean getAsBoolean() {
      if (mustStop()) {
        seen = true;
      }
      return seen;
    }
  }
}

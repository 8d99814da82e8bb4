package org.lfis.sampler.internal.vector;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * A scalar kernel, and a vector twin that gives the same bits and takes over once it is faster.
 *
 * <p>Until the JVM has compiled it in full, vector code is tens of times slower than scalar code.
 * So the real work starts on the scalar kernel, while a daemon thread runs a small drill on both.
 * That loads the Vector API, gets the twin compiled, and times the two. Keep one instance for each
 * pair in a static field, since the JVM compiles a kernel only once.
 *
 * @param <K> the kernels' common type; many threads share a kernel
 */
public final class Twins<K> {
  /** About as many calls as make the JVM queue a method with a loop for its best compiler. */
  private static final int FIRST_DRILLS = 800;

  /** Later drills keep the method in that queue, which drops those that have gone quiet. */
  private static final int DRILLS_BETWEEN_PAUSES = 16;

  /** Work that ends sooner than this would only be slowed by the compiling. */
  private static final long PATIENCE_NANOS = 50_000_000;

  private static final long PAUSE_GROWTH_NANOS = 50_000;
  private static final long FIRST_PAUSE_NANOS = 2_000_000;

  /** Reached after half a minute or more: this JVM or processor will not run the twin well. */
  private static final long LAST_PAUSE_NANOS = 60_000_000;

  private final K scalar;
  private final Supplier<K> vector;
  private final Function<K, Runnable> drill;
  private final LongSupplier clock;
  private final AtomicBoolean started = new AtomicBoolean();
  private volatile K faster;

  /**
   * Pairs two kernels.
   *
   * @param vector called only where the Vector API is present; a lambda, since a method reference
   *     would load the twin's class at once
   * @param drill sets up scratch data for a kernel, and returns a call on it that takes every
   *     branch and goes round its inner loop some 30 to 100 times
   */
  public Twins(K scalar, Supplier<K> vector, Function<K, Runnable> drill) {
    this(scalar, vector, drill, System::nanoTime);
  }

  Twins(K scalar, Supplier<K> vector, Function<K, Runnable> drill, LongSupplier clock) {
    this.clock = clock;
    this.scalar = scalar;
    this.vector = vector;
    this.drill = drill;
    faster = scalar;
  }

  /** The kernel to use now. It costs a read or two, so ask again for every sweep or flip. */
  public K faster(boolean vectorWanted) {
    if (!vectorWanted) {
      return scalar;
    }
    if (!started.get() && !started.getAndSet(true)) {
      Thread thread = new Thread(this::race, "lfis vector warm-up");
      thread.setDaemon(true);
      thread.start();
    }
    return faster;
  }

  /** {@link #faster} for later calls, with the warm-up begun now. */
  public Supplier<K> started(boolean vectorWanted) {
    K unused = faster(vectorWanted);
    return () -> faster(vectorWanted);
  }

  /** Compares the least times, which other work on the machine cannot spoil as it does a mean. */
  private void race() {
    LockSupport.parkNanos(PATIENCE_NANOS);
    if (!Vectorization.use(true)) {
      return;
    }
    K twin = vector.get();
    Runnable scalarDrill = drill.apply(scalar);
    Runnable vectorDrill = drill.apply(twin);
    long scalarNanos = Long.MAX_VALUE;
    int drills = FIRST_DRILLS;
    for (long pause = FIRST_PAUSE_NANOS; pause < LAST_PAUSE_NANOS; pause += PAUSE_GROWTH_NANOS) {
      long vectorNanos = leastNanos(vectorDrill, drills);
      scalarNanos = Math.min(scalarNanos, leastNanos(scalarDrill, drills));
      if (vectorNanos < scalarNanos) {
        faster = twin;
        return;
      }
      drills = DRILLS_BETWEEN_PAUSES;
      LockSupport.parkNanos(pause);
    }
  }

  private long leastNanos(Runnable call, int times) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < times; i++) {
      long start = clock.getAsLong();
      call.run();
      least = Math.min(least, clock.getAsLong() - start);
    }
    return least;
  }
}

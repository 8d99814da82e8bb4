package org.lfis.model.internal.logic;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Counts a search's steps, each about one literal read, and the memory that it holds, and says when
 * to give up. No choice of a search depends on the limits, so one that finishes does so alike under
 * higher ones.
 */
public final class Effort {
  /** About a second's steps on one core. */
  public static final long ROUND = 100_000_000;

  /** As many as one array can index. */
  private static final long MOST_COMPONENTS = 1 << 28;

  private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 3;

  /** A search recurses once for each choice; its memory runs out before this stack does. */
  private static final long STACK_BYTES = 1L << 28;

  final Thresholds thresholds;

  private final BooleanSupplier stop;
  private final long mostComponents;
  private long limit;
  private long spent;
  private long bytes;
  private long nextPoll;
  private boolean over;

  public Effort(long limit, BooleanSupplier stop) {
    this(limit, Long.MAX_VALUE, stop);
  }

  /** Also bounds how many components may be cached. */
  public Effort(long limit, long mostComponents, BooleanSupplier stop) {
    this(limit, mostComponents, stop, Thresholds.USUAL);
  }

  Effort(long limit, long mostComponents, BooleanSupplier stop, Thresholds thresholds) {
    this.thresholds = thresholds;
    this.limit = limit;
    this.mostComponents = Math.min(mostComponents, MOST_COMPONENTS);
    this.stop = stop;
  }

  void spend(long steps) {
    spent += steps;
  }

  public long spent() {
    return spent;
  }

  long limit() {
    return limit;
  }

  void limitTo(long steps) {
    limit = steps;
  }

  /** Negative for memory that is let go. */
  void hold(long moreBytes) {
    bytes += moreBytes;
    over |= bytes > MOST_BYTES;
  }

  void cached(long components) {
    over |= components > mostComponents;
  }

  void giveUp() {
    over = true;
  }

  /** Once true, it stays so. */
  boolean over() {
    if (spent >= nextPoll) {
      nextPoll = spent + thresholds.pollSteps();
      over |= spent >= limit;
      return overNow();
    }
    return over;
  }

  /** The same, for work that counts no steps. */
  boolean overNow() {
    over = over || stop.getAsBoolean();
    return over;
  }

  /** Runs a search on a thread with a deep stack, and lets go of the memory that it held. */
  <T> T deeply(Supplier<T> search) {
    long before = bytes;
    FutureTask<T> task = new FutureTask<>(search::get);
    new Thread(null, task, "lfis clause search", STACK_BYTES).start();
    try {
      return requireNonNull(Uninterruptibles.getUninterruptibly(task));
    } catch (ExecutionException failure) {
      Throwables.throwIfUnchecked(requireNonNull(failure.getCause()));
      throw new IllegalStateException(failure);
    } finally {
      bytes = before;
    }
  }
}

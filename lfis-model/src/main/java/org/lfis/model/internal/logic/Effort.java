package org.lfis.model.internal.logic;

import java.util.function.BooleanSupplier;

/**
 * Counts a search's steps, each about one literal read, and says when to give up. No choice of the
 * search depends on the limit, so one that finishes finishes alike under any higher limit.
 */
public final class Effort {
  /** About a second's worth on one core. */
  public static final long ROUND = 150_000_000;

  private static final long POLL_STEPS = 1 << 15;

  private final BooleanSupplier stop;
  private final long limit;
  private long spent;
  private long nextPoll;
  private boolean over;

  public Effort(long limit, BooleanSupplier stop) {
    this.limit = limit;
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

  void giveUp() {
    over = true;
  }

  /** Once true, it stays so. */
  public boolean over() {
    if (spent >= nextPoll) {
      nextPoll = spent + POLL_STEPS;
      over = over || spent >= limit || stop.getAsBoolean();
    }
    return over;
  }
}

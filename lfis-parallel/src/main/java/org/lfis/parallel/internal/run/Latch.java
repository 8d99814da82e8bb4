package org.lfis.parallel.internal.run;

import java.util.function.BooleanSupplier;

/** A stop signal that stays true once it was, and remembers whether anyone asked. */
public final class Latch implements BooleanSupplier {
  private final BooleanSupplier condition;
  private volatile boolean polled;
  private volatile boolean fired;

  public Latch(BooleanSupplier condition) {
    this.condition = condition;
  }

  @Override
  public boolean getAsBoolean() {
    if (!polled) {
      polled = true;
    }
    if (!fired && condition.getAsBoolean()) {
      fired = true;
    }
    return fired;
  }

  public boolean polled() {
    return polled;
  }

  /** Whether it has told anyone to stop. */
  public boolean fired() {
    return fired;
  }
}

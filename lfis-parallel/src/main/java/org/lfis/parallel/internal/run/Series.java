package org.lfis.parallel.internal.run;

import java.util.function.BooleanSupplier;
import org.lfis.parallel.Settings;

/**
 * Numbered units of one size, and the answer that the first of them give. Any first few have the
 * same answer however they were run.
 */
public interface Series<T> {
  /** A pure function of the model, the settings and its number. */
  interface Unit<T> {
    /** Polls {@code stop} every millisecond or so, and returns what it has once that is true. */
    T run(BooleanSupplier stop);
  }

  /** The plan's, with whatever starting it has chosen. */
  Settings settings();

  /** The units in order, which may then run on any threads. */
  Unit<T> next();

  /** Takes the results in order; false once the question is answered and no more are needed. */
  boolean add(T result);

  /** A unit may be asked for once all but so many of those up to it are added. */
  default int lookahead() {
    return Integer.MAX_VALUE;
  }

  /** What {@link #finding} costs after so many units. */
  default double closingWork(int units) {
    return 0;
  }

  /** The answer from the units so far, at least one; from fewer if {@code stop} cuts it short. */
  Finding finding(BooleanSupplier stop);
}

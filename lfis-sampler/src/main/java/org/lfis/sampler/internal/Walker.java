package org.lfis.sampler.internal;

import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** Runs chains that remember their low states. Immutable, and shared between threads. */
public interface Walker {
  /**
   * Runs one chain. From a forbidden start it first searches for an allowed state.
   *
   * @param keep how many of the lowest distinct states to return
   * @param target an energy at or below which to stop
   */
  LargeFlips.Outcome run(
      int[] start,
      long flips,
      int keep,
      double target,
      UniformRandomProvider random,
      BooleanSupplier stop);

  /** A rough cost of a flip that is the same on every run. */
  double nanosPerFlip();
}

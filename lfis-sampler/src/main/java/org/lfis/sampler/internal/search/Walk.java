package org.lfis.sampler.internal.search;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** A search by one chain that moves from valley to valley. Immutable. */
interface Walk {
  /** The share of the work that goes to improving a known state, when there is one. */
  double POLISHING_SHARE = 0.25;

  /**
   * Returns the best state of a walk from a random start, and then, if states are known, the best
   * of a walk from one of those.
   *
   * @param work in steps of about a nanosecond
   */
  List<int[]> run(long work, List<int[]> known, UniformRandomProvider random, BooleanSupplier stop);
}

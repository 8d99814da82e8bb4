package org.lfis.parallel.internal.run;

/**
 * How much a method may do. Work is counted in steps of about a nanosecond, which kernels price
 * from a model's structure and never from a clock.
 *
 * @param threads how many must be kept busy; 0 where the result may not depend on the machine
 */
public record Grant(double work, int threads) {
  public Grant times(double factor) {
    return new Grant(factor * work, threads);
  }

  /** The usual number of units, or as many more as give each thread two in turn. */
  public int units(int usual, int width) {
    return Math.max(usual, 2 * threads / width);
  }
}

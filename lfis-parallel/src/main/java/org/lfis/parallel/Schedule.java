package org.lfis.parallel;

/** How annealing spaces its temperatures. */
public enum Schedule {
  /** Closest where a pilot run finds that the weights spread fastest. */
  ADAPTIVE,
  /** Evenly in β. */
  LINEAR
}

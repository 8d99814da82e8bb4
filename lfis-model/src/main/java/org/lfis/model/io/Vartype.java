package org.lfis.model.io;

/** What the two values of a quadratic model's variables are. */
public enum Vartype {
  /** The values -1 and +1. */
  SPIN,
  /** The values 0 and 1. */
  BINARY
}

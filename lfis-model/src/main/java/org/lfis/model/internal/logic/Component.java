package org.lfis.model.internal.logic;

/**
 * Open variables that open clauses join, and part from all others.
 *
 * @param low with {@code high}, a 128-bit hash of the variables and what is left of their clauses
 */
record Component(int[] variables, long low, long high) {
  /** What a search holds while it is inside. */
  long bytes() {
    return 16L * variables.length + 512;
  }
}

package org.lfis.sampler.internal.flip;

/** Terms of one kind, and what they add to the cost of each variable's flip. Immutable. */
interface TermGroup {
  /** One chain's own part of a group. */
  interface Tracker {
    /** Mends the costs after a variable took its other value, and notes whose changed. */
    void flip(int variable, int value, ChangedSet changed);
  }

  /** Adds the terms' share at a state to the costs, which the tracker then keeps up to date. */
  Tracker track(int[] start, long[] costs);
}

package org.lfis.sampler.internal.chain;

import org.lfis.model.internal.math.Draws;

/** A 64-bit hash of a state that a flip updates in O(1): the XOR of one key a variable. */
final class StateHash {
  private StateHash() {}

  static long of(int[] state) {
    long hash = 0;
    for (int variable = 0; variable < state.length; variable++) {
      hash ^= key(variable, state[variable]);
    }
    return hash;
  }

  static long key(int variable, int value) {
    return Draws.mix((((long) variable << 32) + value + 1) * 0x9e3779b97f4a7c15L);
  }
}

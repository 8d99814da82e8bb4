package org.lfis.sampler.internal.flip;

/**
 * Products of spins. A flip negates each of its terms, and so changes all their variables' costs.
 */
record Parities(TermLists lists) implements TermGroup {

  @Override
  public Tracker track(int[] start, long[] costs) {
    long[] energies = addCosts(start, costs);
    return (variable, value, changed) -> {
      int marked = 2 * variable + 1;
      for (int k = lists.holderStart[marked], end = lists.holderStart[marked + 1]; k < end; k++) {
        int term = lists.holders[k];
        energies[term] = -energies[term];
        lists.addToMembers(term, -4 * energies[term], costs, changed);
      }
    };
  }

  /** Adds the terms' share at a state to the costs, and returns each term's energy. */
  long[] addCosts(int[] state, long[] costs) {
    long[] energies = new long[lists.weights.length];
    ChangedSet ignored = new ChangedSet(state.length);
    for (int term = 0; term < energies.length; term++) {
      energies[term] = lists.weights[term] * (1 - 2 * (lists.terms.get(term).misses(state) & 1));
      lists.addToMembers(term, -2 * energies[term], costs, ignored);
    }
    return energies;
  }
}

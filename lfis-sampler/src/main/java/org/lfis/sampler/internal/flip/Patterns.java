package org.lfis.sampler.internal.flip;

/**
 * Clauses and products of bits. A term bears on flips only when at most one of its variables misses
 * its mark, so most cost a flip one addition, however long they are.
 */
record Patterns(TermLists lists) implements TermGroup {

  @Override
  public Tracker track(int[] start, long[] costs) {
    return new Tallies(lists, start, costs);
  }

  private static final class Tallies implements Tracker {
    private final TermLists lists;
    private final long[] costs;

    /** A term's misses in the low half, and their variables' sum, which names a lone one, above. */
    private final long[] tallies;

    Tallies(TermLists lists, int[] start, long[] costs) {
      this.lists = lists;
      this.costs = costs;
      tallies = new long[lists.weights.length];
      for (int variable = 0; variable < start.length; variable++) {
        int missed = 2 * variable + 1 - start[variable];
        for (int k = lists.holderStart[missed]; k < lists.holderStart[missed + 1]; k++) {
          tallies[lists.holders[k]] += miss(variable);
        }
      }
      ChangedSet ignored = new ChangedSet(start.length);
      for (int term = 0; term < tallies.length; term++) {
        count(term, tallies[term], 1, ignored);
      }
    }

    private static long miss(int variable) {
      return ((long) variable << Integer.SIZE) + 1;
    }

    /** Adds, times +1 or -1, what a term with this tally gives to the costs. */
    private void count(int term, long tally, int sign, ChangedSet changed) {
      if ((int) tally == 1) {
        int lone = (int) (tally >> Integer.SIZE);
        costs[lone] += sign * lists.weights[term];
        changed.add(lone);
      } else if ((int) tally == 0) {
        lists.addToMembers(term, -sign * lists.weights[term], costs, changed);
      }
    }

    @Override
    public void flip(int variable, int value, ChangedSet changed) {
      int[] holders = lists.holders;
      long miss = miss(variable);
      int missed = 2 * variable + 1 - value;
      for (int k = lists.holderStart[missed], end = lists.holderStart[missed + 1]; k < end; k++) {
        long without = tallies[holders[k]];
        tallies[holders[k]] = without + miss;
        if ((int) without <= 1) {
          exchange(holders[k], without, variable, -1, changed);
        }
      }
      int hit = missed ^ 1;
      for (int k = lists.holderStart[hit], end = lists.holderStart[hit + 1]; k < end; k++) {
        long without = tallies[holders[k]] - miss;
        tallies[holders[k]] = without;
        if ((int) without <= 1) {
          exchange(holders[k], without, variable, 1, changed);
        }
      }
    }

    /** Counts a term without the variable's miss instead of with it, or for -1 the reverse. */
    private void exchange(int term, long without, int variable, int sign, ChangedSet changed) {
      count(term, without, sign, changed);
      if ((int) without == 0) {
        costs[variable] -= sign * lists.weights[term];
      }
    }
  }
}

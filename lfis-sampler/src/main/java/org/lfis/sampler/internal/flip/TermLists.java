package org.lfis.sampler.internal.flip;

import java.util.List;
import java.util.function.ToLongFunction;
import org.lfis.model.Term;

/** Terms in flat arrays: the variables of each, and the terms of each variable and mark. */
final class TermLists {
  final List<Term> terms;
  final long[] weights;
  final int[] memberStart;
  final int[] members;

  /** Indexed by twice the variable plus its mark. */
  final int[] holderStart;

  final int[] holders;

  TermLists(int variables, List<Term> terms, ToLongFunction<Term> weight) {
    this.terms = terms;
    weights = terms.stream().mapToLong(weight).toArray();
    memberStart = new int[terms.size() + 1];
    holderStart = new int[2 * variables + 1];
    for (int index = 0; index < terms.size(); index++) {
      Term term = terms.get(index);
      memberStart[index + 1] = memberStart[index] + term.arity();
      for (int position = 0; position < term.arity(); position++) {
        holderStart[2 * term.variable(position) + term.mark(position) + 1]++;
      }
    }
    for (int list = 1; list < holderStart.length; list++) {
      holderStart[list] += holderStart[list - 1];
    }
    members = new int[memberStart[terms.size()]];
    holders = new int[members.length];
    int[] next = holderStart.clone();
    for (int index = 0; index < terms.size(); index++) {
      Term term = terms.get(index);
      for (int position = 0; position < term.arity(); position++) {
        members[memberStart[index] + position] = term.variable(position);
        holders[next[2 * term.variable(position) + term.mark(position)]++] = index;
      }
    }
  }

  int variables() {
    return holderStart.length / 2;
  }

  /** Adds to the costs of all a term's variables. */
  void addToMembers(int term, long amount, long[] costs, ChangedSet changed) {
    for (int k = memberStart[term], end = memberStart[term + 1]; k < end; k++) {
      costs[members[k]] += amount;
      changed.add(members[k]);
    }
  }
}

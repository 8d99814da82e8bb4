package org.lfis.model.internal.logic;

import java.util.List;

/** A variable that was removed: it is true just when one of some clauses fails. */
record Definition(int variable, List<int[]> clauses) {
  static Definition constant(int literal) {
    return new Definition(literal >> 1, (literal & 1) == 1 ? List.of(new int[0]) : List.of());
  }

  static Definition copy(int variable, int literal) {
    return new Definition(variable, List.of(new int[] {literal ^ 1}));
  }

  void restore(int[] assignment) {
    boolean needed = false;
    for (int[] clause : clauses) {
      boolean holds = false;
      for (int literal : clause) {
        holds |= assignment[literal >> 1] == literal;
      }
      needed |= !holds;
    }
    assignment[variable] = 2 * variable + (needed ? 1 : 0);
  }

  /** Whether it is a constant or a copy, whose probability follows from one other at most. */
  boolean isPlain() {
    return clauses.isEmpty() || (clauses.size() == 1 && clauses.get(0).length <= 1);
  }

  /** Fills in the probabilities of a plain definition's literals. */
  void restore(double[] probabilities) {
    if (clauses.isEmpty() || clauses.get(0).length == 0) {
      probabilities[2 * variable + clauses.size()] = 1;
    } else {
      probabilities[2 * variable] = probabilities[clauses.get(0)[0]];
      probabilities[2 * variable + 1] = probabilities[clauses.get(0)[0] ^ 1];
    }
  }
}

package org.lfis.model.internal.logic;

import java.util.Arrays;

/**
 * Clauses that must hold, and a cost for each true literal. Literal 2v says that Boolean variable v
 * is false, and 2v + 1 that it is true. An assignment lists each variable's true literal.
 *
 * @param clauses none holds a variable twice
 * @param costs by literal; none is negative, so that no sum of them cancels
 */
record Formula(int[][] clauses, double[] costs) {
  int variables() {
    return costs.length / 2;
  }

  long literals() {
    return Arrays.stream(clauses).mapToLong(clause -> clause.length).sum();
  }

  double cost(int[] assignment) {
    double sum = 0;
    for (int literal : assignment) {
      sum += costs[literal];
    }
    return sum;
  }

  Formula with(int[] clause) {
    int[][] more = Arrays.copyOf(clauses, clauses.length + 1);
    more[clauses.length] = clause;
    return new Formula(more, costs);
  }
}

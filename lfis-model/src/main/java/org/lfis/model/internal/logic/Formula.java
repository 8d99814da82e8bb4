package org.lfis.model.internal.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Clauses that must hold, and a cost for each true literal. Literal 2v says that Boolean variable v
 * is false, and 2v + 1 that it is true. An assignment lists each variable's true literal.
 *
 * @param clauses none holds a variable twice
 * @param costs by literal; none is negative, so that no sum of them cancels
 * @param spans by variable; 0 unless it is a link, which stands for all the earlier literals of a
 *     long term. The links of the widest span halve their terms, those of the next halve the halves
 */
record Formula(int[][] clauses, double[] costs, int[] spans) {
  boolean isLink(int variable) {
    return spans[variable] > 0;
  }

  /** The link to branch on first, which keeps a search from peeling a long term; -1 if none. */
  int widestLink(int[] variables) {
    int widest = variables[0];
    for (int variable : variables) {
      widest = spans[variable] > spans[widest] ? variable : widest;
    }
    return isLink(widest) ? widest : -1;
  }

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

  /**
   * The same solutions, less the clauses of two that the rest imply, which would join components.
   * Those of links stay, since each trial would propagate along a whole chain.
   */
  Formula sparser(Effort effort, long mostSteps) {
    long until = effort.spent() + mostSteps;
    Trail trail = new Trail(this, effort);
    if (!trail.propagate()) {
      return this;
    }
    List<int[]> kept = new ArrayList<>();
    for (int[] clause : clauses) {
      boolean tried =
          clause.length == 2
              && Arrays.stream(clause).allMatch(l -> trail.isOpen(l >> 1) && !isLink(l >> 1))
              && effort.spent() < until
              && !effort.over();
      if (!tried || !trail.dropIfImplied(clause[0], clause[1])) {
        kept.add(clause);
      }
    }
    return new Formula(kept.toArray(int[][]::new), costs, spans);
  }

  int cheapLiteral(int variable) {
    return costs[2 * variable + 1] < costs[2 * variable] ? 2 * variable + 1 : 2 * variable;
  }

  /** What a variable's other literal costs more. */
  double surcharge(int variable) {
    return Math.abs(costs[2 * variable + 1] - costs[2 * variable]);
  }

  /** The variables by falling surcharge. */
  int[] dearestFirst() {
    return IntStream.range(0, variables())
        .boxed()
        .sorted(Comparator.comparingDouble(v -> -surcharge(v)))
        .mapToInt(v -> v)
        .toArray();
  }

  Formula with(int[] clause) {
    int[][] more = Arrays.copyOf(clauses, clauses.length + 1);
    more[clauses.length] = clause;
    return new Formula(more, costs, spans);
  }
}

package org.lfis.model.internal.logic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorted clauses, none of which holds all the literals of another, with an index by literal. */
final class ClauseSet {
  private static final int[] REMOVED = new int[0];

  /** Longer lists are not searched for clauses to drop. */
  private static final int MOST_SCANNED = 1000;

  private final Effort effort;
  private final List<int[]> clauses = new ArrayList<>();
  private final IntList[] holders;

  ClauseSet(int variables, Effort effort) {
    this.effort = effort;
    holders = IntList.lists(2 * variables);
  }

  /** The literals in order and each once; null if some are opposite, so that the clause holds. */
  static int @Nullable [] normalised(int[] literals) {
    Arrays.sort(literals);
    int count = 0;
    for (int literal : literals) {
      if (count > 0 && literals[count - 1] == (literal ^ 1)) {
        return null;
      }
      if (count == 0 || literals[count - 1] != literal) {
        literals[count++] = literal;
      }
    }
    return Arrays.copyOf(literals, count);
  }

  /** Adds a clause, and drops or shortens those that it is stronger than. */
  void add(int[] clause) {
    Deque<int[]> waiting = new ArrayDeque<>();
    for (int[] next = clause; next != null; next = waiting.poll()) {
      int rarest = next[0];
      for (int literal : next) {
        rarest = occurrences(literal) < occurrences(rarest) ? literal : rarest;
      }
      if (occurrences(rarest) <= MOST_SCANNED) {
        simplifyBy(next, holders[rarest], waiting);
        simplifyBy(next, holders[rarest ^ 1], waiting);
      }
      for (int literal : next) {
        holders[literal].add(clauses.size());
      }
      clauses.add(next);
    }
  }

  private int occurrences(int literal) {
    return holders[literal].size + holders[literal ^ 1].size;
  }

  private void simplifyBy(int[] strong, IntList candidates, Deque<int[]> shortened) {
    for (int i = 0; i < candidates.size; i++) {
      int[] weak = clauses.get(candidates.items[i]);
      int matched = 0;
      int opposed = -1;
      for (int at = 0;
          weak.length - at >= strong.length - matched && matched < strong.length;
          at++) {
        if (weak[at] == strong[matched]) {
          matched++;
        } else if (weak[at] == (strong[matched] ^ 1) && opposed < 0) {
          opposed = at;
          matched++;
        }
      }
      effort.spend(2L + weak.length);
      if (matched == strong.length) {
        clauses.set(candidates.items[i], REMOVED);
        if (opposed >= 0) {
          shortened.add(without(weak, weak[opposed]));
        }
      }
    }
  }

  private static int[] without(int[] clause, int literal) {
    int at = Arrays.binarySearch(clause, literal);
    int[] rest = Arrays.copyOf(clause, clause.length - 1);
    System.arraycopy(clause, at + 1, rest, at, rest.length - at);
    return rest;
  }

  /** The clauses that hold a literal, each without it. */
  List<int[]> beside(int literal) {
    IntList own = holders[literal];
    List<int[]> found = new ArrayList<>();
    for (int i = 0; i < own.size; i++) {
      int[] clause = clauses.get(own.items[i]);
      if (clause.length > 0) {
        own.items[found.size()] = own.items[i];
        found.add(without(clause, literal));
        effort.spend(4L * clause.length);
      }
    }
    own.size = found.size();
    return found;
  }

  void removeAll(int variable) {
    for (IntList own : List.of(holders[2 * variable], holders[2 * variable + 1])) {
      for (int i = 0; i < own.size; i++) {
        clauses.set(own.items[i], REMOVED);
      }
    }
  }

  int[][] toArray() {
    return clauses.stream().filter(clause -> clause.length > 0).toArray(int[][]::new);
  }
}

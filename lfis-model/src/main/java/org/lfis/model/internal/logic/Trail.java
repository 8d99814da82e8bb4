package org.lfis.model.internal.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A partial assignment, in levels that each start with a decision, under unit propagation. */
final class Trail {
  private static final int DECIDED = -1;
  private static final int[] NO_CLAUSE = new int[0];

  private record Learnt(int index, int glue) {}

  /** By literal: 1 if true, -1 if false, else 0. */
  final byte[] values;

  /** The true literals, oldest first. */
  final int[] literals;

  int size;

  private final Effort effort;
  private final int[] levelOf;

  /** By variable: a clause's index, {@link #DECIDED}, or -2 less a pair's other literal. */
  private final int[] reasonOf;

  private final IntList levelStarts = new IntList();

  /** By literal: the other literal of each clause of two. */
  private final IntList[] partners;

  /** By literal: for each clause that watches it, a literal that may satisfy it, and its index. */
  private final IntList[] watches;

  private int[][] clauses = new int[16][];

  /** By long clause: where its last watch was found, so that false literals are not read again. */
  private int[] resumeAt = new int[16];

  private final int longestWhole;
  private int clauseCount;
  private final IntList freeIndices = new IntList();
  private final List<Learnt> learnt = new ArrayList<>();
  private int mostLearnt;
  private final int[] pair = new int[2];
  private int[] conflict = NO_CLAUSE;
  private int propagated;
  private boolean contradictory;

  Trail(Formula formula, Effort effort) {
    this.effort = effort;
    mostLearnt = effort.thresholds.mostLearnt();
    longestWhole = effort.thresholds.longestWhole();
    int variables = formula.variables();
    values = new byte[2 * variables];
    literals = new int[variables];
    levelOf = new int[variables];
    reasonOf = new int[variables];
    partners = IntList.lists(2 * variables);
    watches = IntList.lists(2 * variables);
    for (int[] clause : formula.clauses()) {
      if (clause.length > 1) {
        attach(clause.clone());
      } else if (clause.length == 0 || values[clause[0]] < 0) {
        contradictory = true;
      } else if (values[clause[0]] == 0) {
        assign(clause[0], DECIDED);
      }
    }
    effort.spend(4 * (variables + formula.literals()));
  }

  int level() {
    return levelStarts.size;
  }

  int levelOf(int variable) {
    return levelOf[variable];
  }

  /** How many literals are left after going back to a level. */
  int sizeAt(int level) {
    return level < level() ? levelStarts.items[level] : size;
  }

  boolean isOpen(int variable) {
    return values[2 * variable] == 0;
  }

  /** An assigned variable's true literal. */
  int literalOf(int variable) {
    return values[2 * variable] > 0 ? 2 * variable : 2 * variable + 1;
  }

  /** Starts a level with an open literal. */
  void decide(int literal) {
    levelStarts.add(size);
    assign(literal, DECIDED);
  }

  private void assign(int literal, int reason) {
    values[literal] = 1;
    values[literal ^ 1] = -1;
    levelOf[literal >> 1] = levelStarts.size;
    reasonOf[literal >> 1] = reason;
    literals[size++] = literal;
  }

  void backTo(int level) {
    int kept = sizeAt(level);
    while (size > kept) {
      int literal = literals[--size];
      values[literal] = 0;
      values[literal ^ 1] = 0;
    }
    propagated = Math.min(propagated, size);
    levelStarts.size = Math.min(level, levelStarts.size);
  }

  /** The clause that failed last. Like a reason, it is good until the next call of either. */
  int[] conflict() {
    return conflict;
  }

  /** The clause that forced a variable, its own literal first; empty if nothing did. */
  int[] reason(int variable) {
    int reason = reasonOf[variable];
    if (reason >= DECIDED) {
      return reason == DECIDED ? NO_CLAUSE : clauses[reason];
    }
    pair[0] = literalOf(variable);
    pair[1] = -2 - reason;
    return pair;
  }

  /** Assigns all that is forced, and returns false if a clause fails. */
  boolean propagate() {
    boolean consistent = !contradictory;
    while (consistent && propagated < size) {
      int lost = literals[propagated++] ^ 1;
      effort.spend(4 + partners[lost].size + watches[lost].size);
      consistent = followPairs(lost) && followWatches(lost);
    }
    contradictory = !consistent && level() == 0;
    return consistent;
  }

  private boolean followPairs(int lost) {
    int[] others = partners[lost].items;
    for (int i = 0, count = partners[lost].size; i < count; i++) {
      int other = others[i];
      if (values[other] == 0) {
        assign(other, -2 - lost);
      } else if (values[other] < 0) {
        pair[0] = other;
        pair[1] = lost;
        conflict = pair;
        return false;
      }
    }
    return true;
  }

  private boolean followWatches(int lost) {
    IntList list = watches[lost];
    int[] items = list.items;
    int kept = 0;
    int read = 0;
    boolean consistent = true;
    for (int at = 0, end = list.size; at < end; at += 2) {
      int other = items[at];
      int index = items[at + 1];
      if (consistent && values[other] <= 0) {
        int[] clause = clauses[index];
        other = clause[0] ^ clause[1] ^ lost;
        if (values[other] <= 0) {
          int next = 2;
          if (clause.length > longestWhole) {
            next = resumeSearch(index);
          } else {
            while (next < clause.length && values[clause[next]] < 0) {
              next++;
            }
            read += next;
          }
          clause[0] = other;
          if (next < clause.length) {
            clause[1] = clause[next];
            clause[next] = lost;
            watch(clause[1], other, index);
            continue;
          }
          clause[1] = lost;
          if (values[other] == 0) {
            assign(other, index);
          } else {
            conflict = clause;
            consistent = false;
          }
        }
      }
      items[kept++] = other;
      items[kept++] = index;
    }
    list.size = kept;
    effort.spend(read);
    return consistent;
  }

  /** The place of an unwatched literal that is not false, or else the clause's length. */
  private int resumeSearch(int index) {
    int[] clause = clauses[index];
    int at = resumeAt[index];
    for (int left = clause.length - 2; left > 0; left--) {
      effort.spend(1);
      if (values[clause[at]] >= 0) {
        resumeAt[index] = at;
        return at;
      }
      at = at + 1 < clause.length ? at + 1 : 2;
    }
    return clause.length;
  }

  private void watch(int literal, int other, int index) {
    watches[literal].add(other);
    watches[literal].add(index);
  }

  /** Returns the reason that the clause gives its first literal. */
  private int attach(int[] clause) {
    if (clause.length == 2) {
      partners[clause[0]].add(clause[1]);
      partners[clause[1]].add(clause[0]);
      return -2 - clause[1];
    }
    int index = freeIndices.size > 0 ? freeIndices.items[--freeIndices.size] : clauseCount++;
    if (index == clauses.length) {
      clauses = Arrays.copyOf(clauses, 2 * index);
      resumeAt = Arrays.copyOf(resumeAt, 2 * index);
    }
    resumeAt[index] = 2;
    clauses[index] = clause;
    watch(clause[0], clause[1], index);
    watch(clause[1], clause[0], index);
    return index;
  }

  /**
   * Adds a clause that the others imply, and assigns its first literal if that is open.
   *
   * @param clause the rest are false, the latest of them second
   * @param glue how many levels it spanned
   */
  void learn(int[] clause, int glue) {
    int reason = DECIDED;
    if (clause.length == 1) {
      // Above level 0 the literal will be undone, so its negation is made to fail at once.
      partners[clause[0]].add(clause[0]);
    } else {
      if (learnt.size() >= mostLearnt) {
        forgetHalf();
      }
      reason = attach(clause);
      if (reason >= 0 && glue > effort.thresholds.lastingGlue()) {
        learnt.add(new Learnt(reason, glue));
      }
    }
    if (values[clause[0]] == 0) {
      assign(clause[0], reason);
    }
  }

  /** Drops the learnt clauses over the most levels, the older first among equals. */
  private void forgetHalf() {
    List<Learnt> worstFirst = new ArrayList<>(learnt);
    worstFirst.sort(Comparator.comparingInt(clause -> -clause.glue()));
    for (Learnt clause : worstFirst.subList(0, learnt.size() / 2)) {
      int first = clauses[clause.index()][0];
      if (values[first] <= 0 || reasonOf[first >> 1] != clause.index()) {
        clauses[clause.index()] = NO_CLAUSE;
        freeIndices.add(clause.index());
      }
    }
    learnt.removeIf(clause -> clauses[clause.index()].length == 0);
    for (IntList list : watches) {
      int end = list.size;
      effort.spend(1 + end);
      list.size = 0;
      for (int at = 0; at < end; at += 2) {
        if (clauses[list.items[at + 1]].length > 0) {
          list.items[list.size++] = list.items[at];
          list.items[list.size++] = list.items[at + 1];
        }
      }
    }
    mostLearnt += effort.thresholds.mostLearnt() / 10;
  }

  /** At level 0, drops a clause of two open literals if propagation finds it without it. */
  boolean dropIfImplied(int a, int b) {
    partners[a].remove(b);
    partners[b].remove(a);
    decide(a ^ 1);
    boolean implied = !propagate() || values[b] > 0;
    if (!implied && values[b] == 0) {
      decide(b ^ 1);
      implied = !propagate();
    }
    backTo(0);
    if (!implied) {
      attach(new int[] {a, b});
    }
    return implied;
  }
}

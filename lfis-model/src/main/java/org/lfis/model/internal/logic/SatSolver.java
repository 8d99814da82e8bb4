package org.lfis.model.internal.logic;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Conflict-driven clause learning that works on top of its caller's decisions, and on one component
 * at a time, so that a call costs what the component does.
 */
final class SatSolver {
  enum Answer {
    FOUND,
    NONE,
    UNKNOWN
  }

  private static final int MOST_REDUNDANCY_DEPTH = 30;
  private static final int STEPS_A_HEAP_MOVE = 12;

  private static final byte IN_CLAUSE = 1;
  private static final byte REDUNDANT = 2;
  private static final byte NEEDED = 3;

  final Trail trail;

  /** The literal that each variable tries first. A solution is left here, for its scope only. */
  final int[] solution;

  /** By variable, the conflicts that it took part in. */
  final long[] conflicts;

  private final Effort effort;
  private final ActivityHeap heap;
  private final int[] phases;
  private final boolean[] inScope;
  private final byte[] marks;
  private final IntList marked = new IntList();
  private final IntList clause = new IntList();
  private final boolean[] levelSeen;

  SatSolver(Formula formula, Effort effort) {
    this.effort = effort;
    int variables = formula.variables();
    trail = new Trail(formula, effort);
    solution = new int[variables];
    Arrays.setAll(solution, formula::cheapLiteral);
    conflicts = new long[variables];
    heap = new ActivityHeap(variables);
    phases = new int[variables];
    inScope = new boolean[variables];
    marks = new byte[variables];
    levelSeen = new boolean[variables + 1];
  }

  int[] allVariables() {
    return IntStream.range(0, solution.length).toArray();
  }

  /** Decides an open literal and propagates it. If that fails it learns why, and returns false. */
  boolean assume(int literal) {
    trail.decide(literal);
    return trail.propagate() || resolveConflict(trail.level());
  }

  Answer solve(int[] scope) {
    return solve(scope, Long.MAX_VALUE);
  }

  /**
   * Looks for values of some variables, which share no open clause with others. It returns to the
   * level that it began at, which may have gained literals, and after NONE must be left.
   */
  Answer solve(int[] scope, long mostConflicts) {
    int floor = trail.level();
    effort.spend(2L * scope.length);
    // Most calls meet no conflict, and so need no heap.
    boolean consistent = trail.propagate();
    for (int i = 0; i < scope.length && consistent; i++) {
      if (trail.isOpen(scope[i])) {
        trail.decide(solution[scope[i]]);
        consistent = trail.propagate();
      }
    }
    Answer answer = consistent ? Answer.FOUND : search(scope, floor, mostConflicts);
    if (answer == Answer.FOUND) {
      for (int variable : scope) {
        solution[variable] = trail.literalOf(variable);
      }
    }
    trail.backTo(floor);
    return answer;
  }

  private Answer search(int[] scope, int floor, long mostConflicts) {
    for (int variable : scope) {
      inScope[variable] = true;
      phases[variable] = solution[variable];
      if (trail.isOpen(variable)) {
        heap.add(variable);
      }
    }
    Answer answer = Answer.UNKNOWN;
    long failures = 0;
    long restarts = 1;
    long restartConflicts = effort.thresholds.restartConflicts();
    long nextRestart = restartConflicts;
    for (boolean consistent = false; answer == Answer.UNKNOWN; ) {
      if (!consistent) {
        failures++;
        if (!resolveConflict(floor)) {
          answer = Answer.NONE;
          break;
        }
      } else if (failures > mostConflicts || effort.over()) {
        break;
      } else if (failures >= nextRestart) {
        undoTo(floor);
        nextRestart = failures + restartConflicts * Long.lowestOneBit(++restarts);
      } else if (!decideNext()) {
        answer = Answer.FOUND;
      }
      consistent = trail.propagate();
    }
    heap.clear();
    for (int variable : scope) {
      inScope[variable] = false;
    }
    return answer;
  }

  private boolean decideNext() {
    while (!heap.isEmpty()) {
      int variable = heap.removeFirst();
      effort.spend(STEPS_A_HEAP_MOVE);
      if (trail.isOpen(variable)) {
        trail.decide(phases[variable]);
        return true;
      }
    }
    return false;
  }

  private void undoTo(int level) {
    for (int at = trail.sizeAt(level); at < trail.size; at++) {
      int variable = trail.literals[at] >> 1;
      if (inScope[variable]) {
        phases[variable] = trail.literals[at];
        heap.add(variable);
      }
    }
    trail.backTo(level);
  }

  /** Learns from a conflict and jumps back, but not below the floor: there it returns false. */
  private boolean resolveConflict(int floor) {
    int level = trail.level();
    if (level == 0) {
      return false;
    }
    cutAtFirstDominator();
    int kept = 1;
    for (int i = 1; i < clause.size; i++) {
      if (!followsFromClause(clause.items[i] >> 1, 0)) {
        clause.items[kept++] = clause.items[i];
      }
    }
    while (marked.size > 0) {
      marks[marked.items[--marked.size]] = 0;
    }
    int[] learnt = Arrays.copyOf(clause.items, kept);
    int glue = orderAndCountLevels(learnt);
    if (level > floor) {
      undoTo(Math.max(floor, kept > 1 ? trail.levelOf(learnt[1] >> 1) : 0));
    }
    trail.learn(learnt, glue);
    heap.age();
    return level > floor;
  }

  /** Resolves the failed clause with reasons until one literal of this level is left, in front. */
  private void cutAtFirstDominator() {
    clause.size = 0;
    clause.add(0);
    int open = 0;
    int at = trail.size;
    int[] side = trail.conflict();
    while (true) {
      effort.spend(4L * side.length);
      for (int literal : side) {
        int variable = literal >> 1;
        if (marks[variable] == 0 && trail.levelOf(variable) > 0) {
          mark(variable, IN_CLAUSE);
          heap.bump(variable);
          conflicts[variable]++;
          if (trail.levelOf(variable) == trail.level()) {
            open++;
          } else {
            clause.add(literal);
          }
        }
      }
      do {
        at--;
      } while (marks[trail.literals[at] >> 1] == 0);
      if (--open == 0) {
        clause.items[0] = trail.literals[at] ^ 1;
        return;
      }
      side = trail.reason(trail.literals[at] >> 1);
    }
  }

  private void mark(int variable, byte mark) {
    marks[variable] = mark;
    marked.add(variable);
  }

  /** Whether the clause's other literals force this variable. */
  private boolean followsFromClause(int variable, int depth) {
    int[] reason = trail.reason(variable);
    int length = reason.length;
    boolean follows = length > 0 && depth < MOST_REDUNDANCY_DEPTH;
    effort.spend(2L + length);
    for (int i = 1; i < length && follows; i++) {
      int other = reason[i] >> 1;
      if (marks[other] == 0 && trail.levelOf(other) > 0) {
        mark(other, followsFromClause(other, depth + 1) ? REDUNDANT : NEEDED);
      }
      follows = marks[other] != NEEDED;
    }
    return follows;
  }

  /** Moves the latest of the other literals to second place. */
  private int orderAndCountLevels(int[] learnt) {
    int levels = 1;
    for (int i = 1; i < learnt.length; i++) {
      int literal = learnt[i];
      int level = trail.levelOf(literal >> 1);
      levels += levelSeen[level] ? 0 : 1;
      levelSeen[level] = true;
      if (level > trail.levelOf(learnt[1] >> 1)) {
        learnt[i] = learnt[1];
        learnt[1] = literal;
      }
    }
    for (int literal : learnt) {
      levelSeen[trail.levelOf(literal >> 1)] = false;
    }
    return levels;
  }
}

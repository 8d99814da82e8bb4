package org.lfis.model.internal.simplify;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;

/**
 * Generalised arc consistency: strikes out the values that some factor always forbids, in a way
 * that can be undone.
 */
final class Propagation {
  /**
   * A factor with zeros and its allowed entries one after another, or a hard clause and the values
   * that satisfy it, as places in {@link #struck}.
   */
  private record Constraint(int[] scope, int[] tuples, boolean clause) {}

  private final Constraint[] constraints;
  private final int[][] constraintsOf;
  private final int[] firstPlace;
  private final int[] variableAt;
  private final boolean[] struck;
  private final boolean[] supported;
  private final int[] remaining;
  private final int[] trail;
  private final long[] conflicts;
  private final Deque<Integer> queue = new ArrayDeque<>();
  private final boolean[] queued;

  /** By clause: where it was last found open, so that struck values are not read again. */
  private final int[] resumeAt;

  private int mark;
  private long work;

  /** The zeros of a caller's own model cannot be seen, so they strike out nothing. */
  Propagation(Model model) {
    remaining = Models.domainSizes(model);
    int count = remaining.length;
    firstPlace = new int[count + 1];
    for (int variable = 0; variable < count; variable++) {
      firstPlace[variable + 1] = firstPlace[variable] + remaining[variable];
    }
    variableAt =
        IntStream.range(0, count)
            .flatMap(v -> IntStream.range(0, remaining[v]).map(value -> v))
            .toArray();
    struck = new boolean[variableAt.length];
    supported = new boolean[variableAt.length];
    trail = new int[variableAt.length];
    Model tables = model instanceof TermModel own ? own.tables() : model;
    List<Factor> factors = tables instanceof FactorGraph graph ? graph.factors() : List.of();
    List<Term> terms = model instanceof TermModel own ? own.terms() : List.of();
    constraints =
        Stream.concat(
                factors.stream().filter(Models::hasZeros).map(this::constraint),
                terms.stream().filter(Term::isHard).map(this::constraint))
            .toArray(Constraint[]::new);
    int[] degrees = new int[count];
    Arrays.stream(constraints)
        .flatMapToInt(own -> Arrays.stream(own.scope()))
        .forEach(v -> degrees[v]++);
    constraintsOf = Arrays.stream(degrees).mapToObj(int[]::new).toArray(int[][]::new);
    for (int index = constraints.length - 1; index >= 0; index--) {
      for (int variable : constraints[index].scope()) {
        constraintsOf[variable][--degrees[variable]] = index;
      }
    }
    conflicts = Arrays.stream(constraintsOf).mapToLong(own -> own.length).toArray();
    queued = new boolean[constraints.length];
    resumeAt = new int[constraints.length];
    IntStream.range(0, constraints.length).forEach(this::enqueue);
  }

  private Constraint constraint(Factor factor) {
    IntStream.Builder tuples = IntStream.builder();
    for (int entry = 0; entry < factor.size(); entry++) {
      for (int i = 0; i < factor.arity() && factor.energy(entry) < Double.POSITIVE_INFINITY; i++) {
        int variable = factor.variable(i);
        tuples.add(firstPlace[variable] + entry / factor.stride(i) % remaining[variable]);
      }
    }
    return new Constraint(factor.scope(), tuples.build().toArray(), false);
  }

  private Constraint constraint(Term clause) {
    int[] scope = IntStream.range(0, clause.arity()).map(clause::variable).toArray();
    return new Constraint(
        scope,
        IntStream.range(0, scope.length)
            .map(at -> firstPlace[scope[at]] + 1 - clause.mark(at))
            .toArray(),
        true);
  }

  private void enqueue(int constraint) {
    if (!queued[constraint]) {
      queued[constraint] = true;
      queue.add(constraint);
    }
  }

  /** The values that a variable may still take. */
  int[] values(int variable) {
    return IntStream.range(0, firstPlace[variable + 1] - firstPlace[variable])
        .filter(value -> !struck[firstPlace[variable] + value])
        .toArray();
  }

  int remaining(int variable) {
    return remaining[variable];
  }

  /** A variable's constraints, plus how often one of them has failed. */
  long conflicts(int variable) {
    return conflicts[variable];
  }

  /** The table entries read so far. */
  long work() {
    return work;
  }

  void strike(int variable, int value) {
    int place = firstPlace[variable] + value;
    struck[place] = true;
    remaining[variable]--;
    trail[mark++] = place;
    for (int constraint : constraintsOf[variable]) {
      enqueue(constraint);
    }
  }

  /** Strikes out a variable's other values. */
  void assign(int variable, int value) {
    Arrays.stream(values(variable))
        .filter(other -> other != value)
        .forEach(other -> strike(variable, other));
  }

  /** A point that {@link #undo} can return to. */
  int mark() {
    return mark;
  }

  void undo(int earlier) {
    while (mark > earlier) {
      int place = trail[--mark];
      struck[place] = false;
      remaining[variableAt[place]]++;
    }
  }

  /** Follows up all that was struck out, and returns false when some factor allows nothing. */
  boolean narrow() {
    boolean possible = true;
    while (!queue.isEmpty()) {
      int constraint = queue.remove();
      Constraint next = constraints[constraint];
      possible = possible && (next.clause() ? reviseClause(constraint) : revise(next));
      queued[constraint] = false;
    }
    return possible;
  }

  private boolean reviseClause(int clause) {
    int[] satisfying = constraints[clause].tuples();
    if (satisfying.length > 1 && renew(clause, 1) && renew(clause, 0)) {
      return true;
    }
    int[] open = Arrays.stream(satisfying).filter(place -> !struck[place]).toArray();
    if (open.length == 1) {
      assign(variableAt[open[0]], open[0] - firstPlace[variableAt[open[0]]]);
    }
    return open.length > 0;
  }

  /** Whether one of a clause's first two values is open, or could be swapped for one that is. */
  private boolean renew(int clause, int watch) {
    int[] satisfying = constraints[clause].tuples();
    int others = satisfying.length - 2;
    for (int left = others; left > 0 && struck[satisfying[watch]]; left--) {
      resumeAt[clause] = (resumeAt[clause] + 1) % others;
      int other = satisfying[2 + resumeAt[clause]];
      satisfying[2 + resumeAt[clause]] = satisfying[watch];
      satisfying[watch] = other;
    }
    return !struck[satisfying[watch]];
  }

  private boolean revise(Constraint constraint) {
    int[] scope = constraint.scope();
    int[] tuples = constraint.tuples();
    work += 8 + tuples.length;
    for (int variable : scope) {
      Arrays.fill(supported, firstPlace[variable], firstPlace[variable + 1], false);
    }
    boolean any = false;
    for (int start = 0; start < tuples.length; start += scope.length) {
      int end = start;
      while (end < start + scope.length && !struck[tuples[end]]) {
        end++;
      }
      if (end == start + scope.length) {
        any = true;
        for (int at = start; at < end; at++) {
          supported[tuples[at]] = true;
        }
      }
    }
    for (int variable : scope) {
      conflicts[variable] += any ? 0 : 1;
      for (int place = firstPlace[variable]; any && place < firstPlace[variable + 1]; place++) {
        if (!struck[place] && !supported[place]) {
          strike(variable, place - firstPlace[variable]);
        }
      }
    }
    return any;
  }
}

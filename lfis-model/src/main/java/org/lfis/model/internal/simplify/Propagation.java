package org.lfis.model.internal.simplify;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.kinds.Models;

/**
 * Generalised arc consistency: strikes out the values that some factor always forbids, in a way
 * that can be undone.
 */
final class Propagation {
  /**
   * A factor with zeros, and its allowed entries one after another, as places in {@link #struck}.
   */
  private record Constraint(int[] scope, int[] tuples) {}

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
  private int mark;
  private long work;

  Propagation(FactorGraph graph) {
    remaining = Models.domainSizes(graph);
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
    List<Factor> factors = graph.factors();
    int[] hard =
        IntStream.range(0, factors.size()).filter(f -> Models.hasZeros(factors.get(f))).toArray();
    constraints =
        Arrays.stream(hard).mapToObj(f -> constraint(factors.get(f))).toArray(Constraint[]::new);
    constraintsOf = new int[count][];
    Arrays.setAll(
        constraintsOf,
        v ->
            Arrays.stream(graph.factorsOf(v))
                .map(f -> Arrays.binarySearch(hard, f))
                .filter(c -> c >= 0)
                .toArray());
    conflicts = Arrays.stream(constraintsOf).mapToLong(own -> own.length).toArray();
    queued = new boolean[hard.length];
    IntStream.range(0, hard.length).forEach(this::enqueue);
  }

  private Constraint constraint(Factor factor) {
    IntStream.Builder tuples = IntStream.builder();
    for (int entry = 0; entry < factor.size(); entry++) {
      for (int i = 0; i < factor.arity() && factor.energy(entry) < Double.POSITIVE_INFINITY; i++) {
        int variable = factor.variable(i);
        tuples.add(firstPlace[variable] + entry / factor.stride(i) % remaining[variable]);
      }
    }
    return new Constraint(factor.scope(), tuples.build().toArray());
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
      possible = possible && revise(constraints[constraint]);
      queued[constraint] = false;
    }
    return possible;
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

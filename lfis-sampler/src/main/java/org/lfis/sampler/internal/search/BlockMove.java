package org.lfis.sampler.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.Draws;

/**
 * One move to the exact optimum of a large random block of variables, given the others. It
 * eliminates variables, fewest neighbours first, and whenever a table would be too large it holds
 * some of that table's variables at their present values. Those never held are the block.
 */
final class BlockMove {
  /** Noise on a variable's number of neighbours varies the order from move to move. */
  private static final int ORDER_NOISE = 3;

  private static final class Table {
    final int[] scope;
    final int[] strides;
    final double[] energies;
    boolean used;

    Table(int[] scope, int[] strides, double[] energies) {
      this.scope = scope;
      this.strides = strides;
      this.energies = energies;
    }
  }

  /** A variable's best value for each setting of a scope, whose first variable changes fastest. */
  private record Choice(int variable, int[] scope, int[] strides, int[] best) {}

  private final FactorGraph graph;
  private final int[] state;
  private final boolean[] settled;
  private final int maxTable;
  private final UniformRandomProvider random;
  private final List<List<Table>> tablesOf = new ArrayList<>();
  private final Deque<Choice> choices = new ArrayDeque<>();
  private final int[] neighbours;
  // For each variable, 1 + its place in the list being built, or 0.
  private final int[] place;

  private BlockMove(
      FactorGraph graph, int[] state, boolean[] held, int maxTable, UniformRandomProvider random) {
    this.graph = graph;
    this.state = state;
    this.maxTable = maxTable;
    this.random = random;
    settled = held.clone();
    neighbours = new int[state.length];
    place = new int[state.length];
    while (tablesOf.size() < state.length) {
      tablesOf.add(new ArrayList<>());
    }
    for (Factor factor : graph.factors()) {
      int[] strides = new int[factor.arity()];
      Arrays.setAll(strides, factor::stride);
      add(new Table(factor.scope(), strides, factor.energies()));
    }
  }

  /** Changes the state, but for the held variables. Its energy does not rise. */
  static void apply(
      FactorGraph graph,
      int[] state,
      boolean[] held,
      int maxTable,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    if (!stop.getAsBoolean()) {
      new BlockMove(graph, state, held, maxTable, random).run(stop);
    }
  }

  private void run(BooleanSupplier stop) {
    // An entry is a number of neighbours, random bits, and the variable.
    PriorityQueue<Long> queue = new PriorityQueue<>();
    int[] noise = new int[state.length];
    for (int variable = 0; variable < state.length; variable++) {
      if (!settled[variable]) {
        noise[variable] = Draws.below(random, ORDER_NOISE << Byte.SIZE);
        queue.add(entry(variable, findNeighbours(variable), noise));
      }
    }
    while (!queue.isEmpty() && !stop.getAsBoolean()) {
      long queued = queue.remove();
      int variable = (int) queued;
      if (!settled[variable]) {
        int count = findNeighbours(variable);
        long current = entry(variable, count, noise);
        if (current > queued) {
          queue.add(current);
        } else {
          eliminate(variable, scopeThatFits(variable, count));
        }
      }
    }
    for (Choice choice : choices) {
      int index = 0;
      for (int position = 0; position < choice.scope().length; position++) {
        index += choice.strides()[position] * state[choice.scope()[position]];
      }
      state[choice.variable()] = choice.best()[index];
    }
  }

  private static long entry(int variable, int neighbourCount, int[] noise) {
    long rank = ((long) Math.min(neighbourCount, Short.MAX_VALUE) << Byte.SIZE) + noise[variable];
    return (rank << Integer.SIZE) | variable;
  }

  private void add(Table table) {
    for (int variable : table.scope) {
      if (!settled[variable]) {
        tablesOf.get(variable).add(table);
      }
    }
  }

  private int findNeighbours(int variable) {
    tablesOf.get(variable).removeIf(table -> table.used);
    int count = 0;
    for (Table table : tablesOf.get(variable)) {
      for (int other : table.scope) {
        if (other != variable && !settled[other] && place[other] == 0) {
          neighbours[count++] = other;
          place[other] = count;
        }
      }
    }
    for (int i = 0; i < count; i++) {
      place[neighbours[i]] = 0;
    }
    return count;
  }

  /** Keeps neighbours in a random order while they fit, and holds the rest. */
  private int[] scopeThatFits(int variable, int count) {
    long size = graph.domainSize(variable);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int pick = i + Draws.below(random, count - i);
      int other = neighbours[pick];
      neighbours[pick] = neighbours[i];
      if (size * graph.domainSize(other) <= maxTable) {
        size *= graph.domainSize(other);
        neighbours[kept++] = other;
      } else {
        settled[other] = true;
      }
    }
    return Arrays.copyOf(neighbours, kept);
  }

  private void eliminate(int variable, int[] scope) {
    int values = graph.domainSize(variable);
    int[] strides = new int[scope.length];
    int size = 1;
    for (int position = 0; position < scope.length; position++) {
      strides[position] = size;
      size *= graph.domainSize(scope[position]);
    }
    double[] sums = sumTables(variable, scope, size * values);
    double[] lowest = new double[size];
    int[] best = new int[size];
    for (int index = 0; index < size; index++) {
      // Starting anywhere lets the move drift among states of equal energy.
      int chosen = Draws.below(random, values);
      for (int value = 0; value < values; value++) {
        chosen = sums[index * values + value] < sums[index * values + chosen] ? value : chosen;
      }
      best[index] = chosen;
      lowest[index] = sums[index * values + chosen];
    }
    settled[variable] = true;
    tablesOf.get(variable).clear();
    choices.push(new Choice(variable, scope, strides, best));
    add(new Table(scope, strides, lowest));
  }

  /** The sum of a variable's tables, over the variable, which changes fastest, and the scope. */
  private double[] sumTables(int variable, int[] scope, int size) {
    int[] axes = new int[scope.length + 1];
    for (int axis = 0; axis < axes.length; axis++) {
      axes[axis] = axis == 0 ? variable : scope[axis - 1];
      place[axes[axis]] = axis + 1;
    }
    double[] sums = new double[size];
    int[] indices = new int[size];
    for (Table table : tablesOf.get(variable)) {
      table.used = true;
      fillIndices(table, axes, indices);
      for (int index = 0; index < size; index++) {
        sums[index] += table.energies[indices[index]];
      }
    }
    for (int axis : axes) {
      place[axis] = 0;
    }
    return sums;
  }

  /** For each setting of the axes, the table's entry, with the held variables as they are. */
  private void fillIndices(Table table, int[] axes, int[] indices) {
    int[] steps = new int[axes.length];
    indices[0] = 0;
    for (int position = 0; position < table.scope.length; position++) {
      int variable = table.scope[position];
      if (place[variable] == 0) {
        indices[0] += table.strides[position] * state[variable];
      } else {
        steps[place[variable] - 1] = table.strides[position];
      }
    }
    int filled = 1;
    for (int axis = 0; axis < axes.length; axis++) {
      int end = filled * graph.domainSize(axes[axis]);
      for (int index = filled; index < end; index++) {
        indices[index] = indices[index - filled] + steps[axis];
      }
      filled = end;
    }
  }
}

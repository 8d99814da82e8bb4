package org.lfis.sampler.internal.guide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.tables.LogTable;
import org.lfis.model.internal.tables.Scope;
import org.lfis.model.internal.variational.MiniBucket;
import org.lfis.model.internal.variational.MiniBuckets;

/**
 * Mini-buckets laid out for sampling: Z = bound × Σₓ Π increments. Variables that elimination
 * summed out exactly need no particles, and the rest are taken depth first along the elimination
 * tree, which keeps what a particle must remember short. Immutable.
 */
public final class Guide {
  private final double logBound;
  final List<Step> steps = new ArrayList<>();
  private final int words;
  private final int variables;

  /** The conditionals of the variables that were summed out, in the order they can be drawn. */
  private final List<LogTable> summedOut = new ArrayList<>();

  public Guide(MiniBuckets buckets) {
    logBound = buckets.logBound();
    variables = buckets.order.length;
    boolean[] exact = new boolean[variables];
    for (int variable : buckets.order) {
      List<MiniBucket> bucket = buckets.buckets.get(variable);
      exact[variable] =
          bucket.size() == 1
              && bucket.get(0).children.stream().allMatch(c -> exact[c.scope[c.scope.length - 1]]);
    }
    for (int turn = variables - 1; turn >= 0; turn--) {
      if (exact[buckets.order[turn]]) {
        summedOut.add(buckets.buckets.get(buckets.order[turn]).get(0).increment());
      }
    }
    words = layOut(buckets, depthFirst(buckets, exact));
  }

  /** The mini-buckets' upper bound on ln Z. */
  public double logBound() {
    return logBound;
  }

  /** The length of a particle. */
  public int words() {
    return words;
  }

  /** The values that one particle tries in a pass. */
  public long branches() {
    return steps.stream().mapToLong(Step::size).sum();
  }

  /** A rough cost of one particle's pass. */
  public double particleCost() {
    double cost = 0;
    for (Step step : steps) {
      cost += step.size() * (18 + 3.0 * words + step.lookups().size());
      cost += step.lookups().stream().mapToInt(lookup -> 2 + lookup.fields().length).sum();
    }
    return cost;
  }

  private static List<Integer> depthFirst(MiniBuckets buckets, boolean[] exact) {
    int count = exact.length;
    List<List<Integer>> below = new ArrayList<>();
    for (int node = 0; node <= count; node++) {
      below.add(new ArrayList<>());
    }
    // Liu's algorithm for the elimination tree; node "count" is the root above all components.
    List<List<Integer>> earlier = new ArrayList<>(below.stream().map(ArrayList::new).toList());
    int[] top = new int[count];
    int[] sizes = new int[count];
    Arrays.setAll(top, variable -> variable);
    for (int variable : buckets.order) {
      if (exact[variable]) {
        continue;
      }
      sizes[variable] = 1;
      for (int other : earlier.get(variable)) {
        int root = other;
        while (top[root] != root) {
          top[root] = top[top[root]];
          root = top[root];
        }
        if (root != variable) {
          top[root] = variable;
          below.get(variable).add(root);
          sizes[variable] += sizes[root];
        }
      }
      for (MiniBucket part : buckets.buckets.get(variable)) {
        Arrays.stream(part.separator).forEach(later -> earlier.get(later).add(variable));
      }
    }
    for (int variable = 0; variable < count; variable++) {
      if (!exact[variable] && top[variable] == variable) {
        below.get(count).add(variable);
      }
    }
    List<Integer> sequence = new ArrayList<>();
    Deque<Integer> stack = new ArrayDeque<>(List.of(count));
    while (!stack.isEmpty()) {
      int node = stack.pop();
      sequence.add(node);
      // The largest subtree goes last, when the others' contexts can be forgotten.
      below.get(node).sort(Comparator.comparingInt(child -> -sizes[child]));
      below.get(node).forEach(stack::push);
    }
    return sequence.subList(1, sequence.size());
  }

  /** Gives each variable bits for as long as it is read, and returns the words needed. */
  private int layOut(MiniBuckets buckets, List<Integer> sequence) {
    int[] lastReader = new int[variables];
    for (int variable : sequence) {
      for (MiniBucket part : buckets.buckets.get(variable)) {
        Arrays.stream(part.scope).forEach(read -> lastReader[read] = variable);
      }
    }
    Step.Field[] fields = new Step.Field[variables];
    BitSet used = new BitSet();
    int mostWords = 1;
    for (int variable : sequence) {
      boolean merges = lastReader[variable] == variable;
      List<Step.Lookup> lookups = new ArrayList<>();
      for (MiniBucket part : buckets.buckets.get(variable)) {
        LogTable table = part.increment();
        lookups.add(
            new Step.Lookup(
                table.values(),
                Arrays.stream(part.separator)
                    .mapToObj(read -> fields[read])
                    .toArray(Step.Field[]::new),
                Arrays.stream(part.separator).map(table.scope()::stride).toArray()));
        for (int read : part.separator) {
          if (lastReader[read] == variable) {
            int from = Long.SIZE * fields[read].word() + fields[read].shift();
            used.clear(from, from + Long.bitCount(fields[read].mask()));
            merges = true;
          }
        }
      }
      long[] keep = used.toLongArray();
      int size = buckets.domainSizes[variable];
      fields[variable] =
          lastReader[variable] == variable ? new Step.Field(0, 0, 0) : allocate(used, size);
      mostWords = Math.max(mostWords, fields[variable].word() + 1);
      steps.add(
          new Step(
              variable, size, lookups, fields[variable], Arrays.copyOf(keep, mostWords), merges));
    }
    return mostWords;
  }

  private static Step.Field allocate(BitSet used, int size) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
    int from = used.nextClearBit(0);
    while (from % Long.SIZE + bits > Long.SIZE || !used.get(from, from + bits).isEmpty()) {
      from = used.nextClearBit(from + 1);
    }
    used.set(from, from + bits);
    return new Step.Field(from / Long.SIZE, from % Long.SIZE, (1L << bits) - 1);
  }

  int variableCount() {
    return variables;
  }

  /** Draws the variables that were summed out, given the others. */
  void complete(int[] state, UniformRandomProvider random) {
    for (LogTable conditional : summedOut) {
      Scope scope = conditional.scope();
      int variable = scope.variables()[scope.arity() - 1];
      int row = scope.index(state) - state[variable];
      double[] weights = new double[scope.sizes()[scope.arity() - 1]];
      Arrays.setAll(weights, value -> Maths.exp(conditional.values()[row + value]));
      state[variable] = Draws.weighted(random, weights, weights.length);
    }
  }
}

package org.lfis.model.internal.logic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/**
 * The trace of a search, as sums of products. A branch is a product of items, each a literal or the
 * complement of an earlier node's number; a node is the sum of two branches, or just one. The first
 * nodes are the free variables.
 */
final class Circuit {

  private static final int BYTES_A_NODE = 80;

  private final Effort effort;
  private final double[] costs;
  private final double[] logWeights;
  private final boolean keeps;
  private final List<int @Nullable []> branches = new ArrayList<>();
  private double[] logSums = new double[16];
  private int size;

  /** Unless it keeps its branches it gives only {@link #logSum}. */
  Circuit(double[] costs, double beta, boolean keeps, Effort effort) {
    this.effort = effort;
    this.costs = costs;
    this.keeps = keeps;
    logWeights =
        Arrays.stream(costs)
            .map(c -> Math.max(Count.LEAST_LOG_WEIGHT, Maths.logWeight(beta, c)))
            .toArray();
    for (int literal = 0; literal < costs.length; literal += 2) {
      add(new int[] {literal}, new int[] {literal + 1});
    }
  }

  /** Returns the new node's number. */
  int add(int[] first, int @Nullable [] second) {
    if (size == logSums.length) {
      logSums = Arrays.copyOf(logSums, 2 * size);
    }
    logSums[size] =
        second == null ? logProduct(first) : Maths.logAdd(logProduct(first), logProduct(second));
    if (keeps) {
      branches.add(first);
      branches.add(second);
      effort.hold(BYTES_A_NODE + 4L * (first.length + (second == null ? 0 : second.length)));
    }
    return size++;
  }

  double logSum(int node) {
    return logSums[node];
  }

  double logProduct(int[] branch) {
    double sum = 0;
    for (int item : branch) {
      sum += item < 0 ? logSums[~item] : logWeights[item];
    }
    return sum;
  }

  private int[] branch(int node, int side) {
    return requireNonNull(branches.get(2 * node + side));
  }

  private int sides(int node) {
    return branches.get(2 * node + 1) == null ? 1 : 2;
  }

  private double share(int node, int side) {
    return sides(node) == 1
        ? 1
        : 1 / (1 + Maths.exp(logProduct(branch(node, 1 - side)) - logProduct(branch(node, side))));
  }

  /** By literal, its probability. */
  double[] probabilities(int root) {
    double[] probabilities = new double[costs.length];
    double[] flows = new double[root + 1];
    flows[root] = 1;
    for (int node = root; node >= 0; node--) {
      for (int side = 0; side < sides(node) && flows[node] > 0; side++) {
        double flow = flows[node] * share(node, side);
        for (int item : branch(node, side)) {
          if (item < 0) {
            flows[~item] += flow;
          } else {
            probabilities[item] += flow;
          }
        }
      }
    }
    return probabilities;
  }

  Count.Moments moments(int root) {
    double[] means = new double[root + 1];
    double[] variances = new double[root + 1];
    for (int node = 0; node <= root; node++) {
      double gap = 0;
      double spread = sides(node) - 1.0;
      for (int side = 0; side < sides(node); side++) {
        double mean = 0;
        double variance = 0;
        for (int item : branch(node, side)) {
          mean += item < 0 ? means[~item] : costs[item];
          variance += item < 0 ? variances[~item] : 0;
        }
        double share = share(node, side);
        means[node] += share * mean;
        variances[node] += share > 0 ? share * variance : 0;
        gap = mean - gap;
        spread *= share;
      }
      variances[node] += spread * gap * gap;
    }
    return new Count.Moments(means[root], variances[root]);
  }

  /** Draws an assignment by its weight. */
  int[] draw(int root, UniformRandomProvider random) {
    return follow(root, node -> Draws.uniform(random) < share(node, 0) ? 0 : 1);
  }

  /** The assignment that a choice of side at each node leads to. */
  int[] follow(int root, IntUnaryOperator sideOf) {
    int[] assignment = new int[costs.length / 2];
    IntList waiting = new IntList();
    waiting.add(root);
    while (waiting.size > 0) {
      int node = waiting.items[--waiting.size];
      for (int item : branch(node, sideOf.applyAsInt(node))) {
        if (item < 0) {
          waiting.add(~item);
        } else {
          assignment[item >> 1] = item;
        }
      }
    }
    return assignment;
  }
}

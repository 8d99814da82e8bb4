package org.lfis.sampler.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * Weights under a tree of partial sums, eight children to a node. A sum is always recomputed from
 * its children, so none drifts, however much the weights differ in size.
 */
final class SumTree {
  private static final int FAN_BITS = 3;
  private static final int FAN = 1 << FAN_BITS;

  /** The weights. After writing here, call {@link #refresh} or {@link #rebuild}. */
  final double[] leaves;

  private final double[][] levels;

  SumTree(int size) {
    List<double[]> all = new ArrayList<>();
    int nodes = Math.max(1, size);
    do {
      nodes = (nodes + FAN - 1) / FAN;
      all.add(new double[nodes * FAN]);
    } while (nodes > 1);
    levels = all.toArray(double[][]::new);
    leaves = levels[0];
  }

  double total() {
    return sum(levels[levels.length - 1], 0);
  }

  /** Mends the sums above some leaves, fastest when they ascend. Overwrites {@code changed}. */
  void refresh(int[] changed, int count) {
    int remaining = count;
    for (int level = 1; level < levels.length; level++) {
      double[] children = levels[level - 1];
      double[] parents = levels[level];
      int distinct = 0;
      int previous = -1;
      for (int k = 0; k < remaining; k++) {
        int parent = changed[k] >> FAN_BITS;
        changed[distinct] = parent;
        distinct += parent == previous ? 0 : 1;
        previous = parent;
      }
      remaining = distinct;
      for (int k = 0; k < remaining; k++) {
        parents[changed[k]] = sum(children, changed[k] << FAN_BITS);
      }
    }
  }

  void rebuild() {
    for (int level = 1; level < levels.length; level++) {
      for (int first = 0; first < levels[level - 1].length; first += FAN) {
        levels[level][first >> FAN_BITS] = sum(levels[level - 1], first);
      }
    }
  }

  private static double sum(double[] nodes, int at) {
    return ((nodes[at] + nodes[at + 1]) + (nodes[at + 2] + nodes[at + 3]))
        + ((nodes[at + 4] + nodes[at + 5]) + (nodes[at + 6] + nodes[at + 7]));
  }

  /** The leaf at a point between 0 and the total; rounding may, rarely, give one of weight 0. */
  int find(double point) {
    double rest = point;
    int node = 0;
    for (int level = levels.length - 1; level >= 0; level--) {
      double[] nodes = levels[level];
      node = Math.min(node << FAN_BITS, nodes.length - FAN);
      for (int last = node + FAN - 1; node < last && rest >= nodes[node]; node++) {
        rest -= nodes[node];
      }
    }
    return node;
  }
}

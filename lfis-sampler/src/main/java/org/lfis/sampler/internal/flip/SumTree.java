package org.lfis.sampler.internal.flip;

import java.util.ArrayList;
import java.util.List;

/**
 * Weights under a tree of partial sums, eight children to a node. A sum is always recomputed from
 * its children, so none drifts, however much the weights differ in size.
 */
final class SumTree {
  private static final int FAN_BITS = 3;
  private static final int FAN = 1 << FAN_BITS;

  /** A block is the 4096 leaves under eight nodes of this level. */
  private static final int BLOCK_LEVEL = 3;

  /** The weights. After writing here, call {@link #refresh} or {@link #rebuild}. */
  final double[] leaves;

  private final double[][] levels;
  private final double[] point = new double[1];
  private final double[] starts = new double[FAN];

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

  /**
   * Draws a leaf in proportion to its weight; rounding may, rarely, give one of weight 0.
   *
   * <p>One uniform number picks a block of leaves and another the leaf within it. A change to the
   * weights then seldom alters what a later pair picks, which is what {@link Lookahead} needs.
   */
  int find(double outer, double inner) {
    int node = 0;
    for (int level = top(); level >= 0; level--) {
      node = descend(level, node, outer, inner, point, 0);
    }
    return node;
  }

  int top() {
    return levels.length - 1;
  }

  /** One step of {@link #find}: picks a child, and carries the rest in {@code points[at]}. */
  int descend(int level, int parent, double outer, double inner, double[] points, int at) {
    double[] nodes = levels[level];
    int node = firstChild(level, parent);
    double rest = points[at];
    if (level == top() || level == BLOCK_LEVEL) {
      rest = (level > BLOCK_LEVEL ? outer : inner) * sum(nodes, node);
    }
    // Pairs first, so that few additions wait for another.
    double two = nodes[node] + nodes[node + 1];
    double four = two + (nodes[node + 2] + nodes[node + 3]);
    double six = four + (nodes[node + 4] + nodes[node + 5]);
    long restBits = Double.doubleToRawLongBits(rest);
    int passed =
        (passes(1, nodes[node], restBits) + passes(2, two, restBits))
            + (passes(3, two + nodes[node + 2], restBits) + passes(4, four, restBits))
            + (passes(5, four + nodes[node + 4], restBits) + passes(6, six, restBits))
            + passes(7, six + nodes[node + 6], restBits);
    points[at] = rest - starts[passed];
    return node + passed;
  }

  /** Notes where a child starts; 1 if the point is past that, by a sign bit instead of a branch. */
  private int passes(int child, double start, long pointBits) {
    starts[child] = start;
    return (int) ((Double.doubleToRawLongBits(start) - pointBits - 1) >>> 63);
  }

  /** Reads a node's children into the cache. The result means nothing. */
  double touchChildren(int level, int parent) {
    int first = firstChild(level, parent);
    return levels[level][first] + levels[level][first + FAN - 1];
  }

  /** The same for a leaf, its siblings and its parent. */
  double touchLeaf(int leaf) {
    return touchChildren(0, leaf >> FAN_BITS) + levels[1][leaf >> FAN_BITS];
  }

  private int firstChild(int level, int parent) {
    return Math.min(parent << FAN_BITS, levels[level].length - FAN);
  }
}

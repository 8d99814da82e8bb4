package org.lfis.sampler.internal.block;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;

/** Variables with the plan for eliminating them while the others are held. Immutable. */
public final class Block {
  /**
   * One variable's table, which holds the variable, changing fastest, and then its scope.
   *
   * @param offset where the table starts among all the block's entries
   * @param row where its message starts among all the block's rows
   * @param fixed the summed energies of the factors that hold no variable outside the block; empty
   *     when the model's own local energies are the whole table
   */
  record Bucket(
      int variable,
      int values,
      int[] scope,
      int[] strides,
      int size,
      int offset,
      int row,
      double[] fixed,
      Border[] borders,
      int[][] messages) {}

  /**
   * A factor that also holds variables outside the block.
   *
   * @param indices for each entry of the bucket, or only for each value when the factor holds no
   *     other variable of the block, the factor's entry with the outside variables at 0
   */
  record Border(Factor factor, int[] outside, int[] strides, int[] indices) {}

  final Model model;
  final List<Bucket> buckets = new ArrayList<>();
  private final int[] others;
  private int entries;
  private int rows;

  private Block(Model model, int[] variables) {
    this.model = model;
    int[] sorted = Arrays.stream(variables).sorted().toArray();
    others =
        IntStream.range(0, model.variableCount())
            .filter(variable -> Arrays.binarySearch(sorted, variable) < 0)
            .toArray();
  }

  /** A block of no variables. */
  public static Block none(Model model) {
    return independent(model, new int[0]);
  }

  /** A block of variables that share no term, which needs no tables of the model. */
  static Block independent(Model model, int[] variables) {
    Block block = new Block(model, variables);
    int[] empty = new int[0];
    for (int variable : variables) {
      int values = model.domainSize(variable);
      block.add(
          new Bucket(
              variable,
              values,
              empty,
              empty,
              values,
              block.entries,
              block.rows,
              new double[0],
              new Border[0],
              new int[0][]));
    }
    return block;
  }

  /** A block that is eliminated in the given order. */
  static Block linked(FactorGraph graph, int[] order) {
    Block block = new Block(graph, order);
    int[] turnOf = new int[graph.variableCount()];
    Arrays.fill(turnOf, order.length);
    List<List<Factor>> factors = new ArrayList<>();
    List<List<Bucket>> senders = new ArrayList<>();
    for (int turn = 0; turn <= order.length; turn++) {
      factors.add(new ArrayList<>());
      senders.add(new ArrayList<>());
    }
    IntStream.range(0, order.length).forEach(turn -> turnOf[order[turn]] = turn);
    IntUnaryOperator turn = variable -> turnOf[variable];
    for (Factor factor : graph.factors()) {
      factors.get(Arrays.stream(factor.scope()).map(turn).min().orElseThrow()).add(factor);
    }
    for (int now = 0; now < order.length; now++) {
      TreeSet<Integer> turns = new TreeSet<>(List.of(now));
      factors.get(now).forEach(f -> Arrays.stream(f.scope()).map(turn).forEach(turns::add));
      senders.get(now).forEach(b -> Arrays.stream(b.scope()).map(turn).forEach(turns::add));
      turns.remove(order.length);
      int[] axes = turns.stream().mapToInt(later -> order[later]).toArray();
      Bucket bucket = block.bucket(axes, factors.get(now), senders.get(now));
      block.add(bucket);
      if (axes.length > 1) {
        senders.get(turnOf[axes[1]]).add(bucket);
      }
    }
    return block;
  }

  private void add(Bucket bucket) {
    buckets.add(bucket);
    entries += bucket.size();
    rows += bucket.size() / bucket.values();
  }

  private Bucket bucket(int[] axes, List<Factor> factors, List<Bucket> senders) {
    int[] strides = new int[axes.length];
    int size = 1;
    for (int axis = 0; axis < axes.length; axis++) {
      strides[axis] = size;
      size *= model.domainSize(axes[axis]);
    }
    double[] fixed = new double[size];
    List<Border> borders = new ArrayList<>();
    for (Factor factor : factors) {
      int[] scope = factor.scope();
      int[] steps = IntStream.range(0, scope.length).map(factor::stride).toArray();
      int[] outside =
          IntStream.range(0, scope.length)
              .filter(position -> Arrays.binarySearch(others, scope[position]) >= 0)
              .toArray();
      boolean alone = outside.length > 0 && outside.length == scope.length - 1;
      int[] indices = indices(alone ? new int[] {axes[0]} : axes, scope, steps, 0);
      if (outside.length == 0) {
        Arrays.setAll(fixed, entry -> fixed[entry] + factor.energy(indices[entry]));
      } else {
        borders.add(
            new Border(
                factor,
                Arrays.stream(outside).map(factor::variable).toArray(),
                Arrays.stream(outside).map(factor::stride).toArray(),
                indices));
      }
    }
    return new Bucket(
        axes[0],
        model.domainSize(axes[0]),
        Arrays.copyOfRange(axes, 1, axes.length),
        Arrays.copyOfRange(strides, 1, axes.length),
        size,
        entries,
        rows,
        fixed,
        borders.toArray(Border[]::new),
        senders.stream().map(sender -> messageIndices(axes, sender)).toArray(int[][]::new));
  }

  private int[] messageIndices(int[] axes, Bucket sender) {
    int[] steps = Arrays.stream(sender.strides()).map(stride -> stride / sender.values()).toArray();
    return indices(axes, sender.scope(), steps, sender.row());
  }

  /** For each setting of the axes, the first changing fastest, the index into another table. */
  private int[] indices(int[] axes, int[] scope, int[] steps, int first) {
    int[] indices = {first};
    for (int axis : axes) {
      int position = Ints.indexOf(scope, axis);
      int step = position < 0 ? 0 : steps[position];
      int filled = indices.length;
      indices = Arrays.copyOf(indices, filled * model.domainSize(axis));
      for (int entry = filled; entry < indices.length; entry++) {
        indices[entry] = indices[entry - filled] + step;
      }
    }
    return indices;
  }

  public int size() {
    return buckets.size();
  }

  /** The variables outside the block, ascending. Callers must not change the array. */
  public int[] others() {
    return others;
  }

  /** The entries of all tables. */
  public int entries() {
    return entries;
  }

  int rows() {
    return rows;
  }

  /** A rough cost of one elimination that is the same on every run. */
  public double nanos() {
    return 25.0 * size() + 9.0 * entries;
  }
}

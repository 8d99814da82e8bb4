package org.lfis.sampler.internal.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.order.EliminationOrder;
import org.lfis.model.internal.tables.Scope;

/** Variables with the plan for eliminating them while the others are held. Immutable. */
public final class Block {
  /**
   * One variable's table, in which that variable changes fastest.
   *
   * @param separator the other variables of the table
   * @param offset where the table starts among all the block's entries
   * @param row where its message starts among all the block's rows
   * @param fixed the summed energies of the factors that hold no variable outside the block; empty
   *     when the model's own local energies are the whole table
   */
  record Bucket(
      int variable,
      int values,
      Scope separator,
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
    Scope empty = new Scope(new int[0], new int[0]);
    for (int variable : variables) {
      int values = model.domainSize(variable);
      block.add(
          new Bucket(
              variable,
              values,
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

  /** A block that is eliminated as planned. */
  static Block linked(FactorGraph graph, EliminationOrder plan) {
    Block block = new Block(graph, plan.order());
    int[] sizes = Models.domainSizes(graph);
    List<List<Factor>> factors = new ArrayList<>();
    List<List<Bucket>> senders = new ArrayList<>();
    for (int turn = 0; turn <= plan.order().length; turn++) {
      factors.add(new ArrayList<>());
      senders.add(new ArrayList<>());
    }
    graph.factors().forEach(factor -> factors.get(plan.firstTurn(factor.scope())).add(factor));
    for (int turn = 0; turn < plan.order().length; turn++) {
      Bucket bucket =
          block.bucket(
              Scope.of(plan.bucket(turn), sizes), factors.get(turn), senders.get(turn), sizes);
      block.add(bucket);
      senders.get(plan.firstTurn(bucket.separator().variables())).add(bucket);
    }
    return block;
  }

  private void add(Bucket bucket) {
    buckets.add(bucket);
    entries += bucket.size();
    rows += bucket.size() / bucket.values();
  }

  private Bucket bucket(Scope axes, List<Factor> factors, List<Bucket> senders, int[] sizes) {
    int last = axes.arity() - 1;
    double[] fixed = new double[axes.entries()];
    List<Border> borders = new ArrayList<>();
    for (Factor factor : factors) {
      int[] scope = factor.scope();

      int[] outside =
          IntStream.range(0, scope.length)
              .filter(position -> Arrays.binarySearch(others, scope[position]) >= 0)
              .toArray();
      boolean alone = outside.length > 0 && outside.length == scope.length - 1;
      int[] indices =
          (alone ? axes.range(last, last + 1) : axes).indicesIn(Scope.of(scope, sizes), 0);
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
        axes.variables()[last],
        axes.sizes()[last],
        axes.range(0, last),
        fixed.length,
        entries,
        rows,
        fixed,
        borders.toArray(Border[]::new),
        senders.stream()
            .map(sender -> axes.indicesIn(sender.separator(), sender.row()))
            .toArray(int[][]::new));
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
  public double cost() {
    return 25.0 * size() + 9.0 * entries;
  }
}

package org.lfis.model.internal.logic;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.order.EliminationOrder;

/**
 * Favours branching on the variables near the middle of a tree decomposition, so that components
 * part early and recur. The narrower the tree, the more it counts.
 */
final class TreePriority {
  private static final int MOST_VARIABLES = 20_000;
  private static final long MOST_LINKS = 4_000_000;

  /** At this width the whole depth of the tree counts as one open clause. */
  private static final double NEUTRAL_WIDTH = 120;

  /** Each step of this much narrower makes it count e times more. */
  private static final double WIDTH_STEP = 6;

  private TreePriority() {}

  /**
   * By variable, in units of one open clause; all 0 for a formula that is too large, or has links.
   */
  static double[] of(Formula formula, Effort effort) {
    double[] priorities = new double[formula.variables()];
    if (IntStream.range(0, priorities.length).anyMatch(formula::isLink)) {
      return priorities;
    }
    List<int[]> clauses = Arrays.stream(formula.clauses()).filter(c -> c.length > 1).toList();
    int[] variables =
        clauses.stream()
            .flatMapToInt(Arrays::stream)
            .map(l -> l >> 1)
            .sorted()
            .distinct()
            .toArray();
    long links = clauses.stream().mapToLong(c -> (long) c.length * c.length).sum();
    if (variables.length == 0 || variables.length > MOST_VARIABLES || links > MOST_LINKS) {
      return priorities;
    }
    effort.spend(10 * links);
    EliminationOrder.atAnyWidth(neighbours(clauses, variables), effort::overNow)
        .ifPresent(
            order -> {
              int[] depths = depths(order);
              double deepest = Math.max(1, Ints.max(depths));
              double weight = Maths.exp((NEUTRAL_WIDTH - order.width()) / WIDTH_STEP);

              for (int turn = 0; turn < depths.length; turn++) {
                priorities[variables[order.order()[turn]]] = weight * (1 - depths[turn] / deepest);
              }
            });
    return priorities;
  }

  private static int[][] neighbours(List<int[]> clauses, int[] variables) {
    BitSet[] links = new BitSet[variables.length];
    Arrays.setAll(links, place -> new BitSet());
    for (int[] clause : clauses) {
      int[] places =
          Arrays.stream(clause).map(l -> Arrays.binarySearch(variables, l >> 1)).toArray();
      for (int place : places) {
        for (int other : places) {
          links[place].set(other, other != place);
        }
      }
    }
    return Arrays.stream(links).map(own -> own.stream().toArray()).toArray(int[][]::new);
  }

  /**
   * By turn: how many bags lie between its tree's middle and the nearest that holds the variable.
   */
  private static int[] depths(EliminationOrder order) {
    int[][] separators = order.separators();
    int count = separators.length;
    int[] sizes = new int[count];
    int[] roots = new int[count];
    for (int turn = 0; turn < count; turn++) {
      sizes[turn]++;
      if (separators[turn].length > 0) {
        sizes[separators[turn][0]] += sizes[turn];
      }
    }
    for (int turn = count - 1; turn >= 0; turn--) {
      roots[turn] = separators[turn].length == 0 ? turn : roots[separators[turn][0]];
    }
    // The bags with over half their tree below them lead from its middle up to its root.
    int[] bagDepths = new int[count];
    for (int turn = 0; turn < count; turn++) {
      if (2 * sizes[turn] > sizes[roots[turn]] && turn != roots[turn]) {
        bagDepths[separators[turn][0]] = bagDepths[turn] + stepUp(separators, turn);
      }
    }
    for (int turn = count - 1; turn >= 0; turn--) {
      if (2 * sizes[turn] <= sizes[roots[turn]]) {
        bagDepths[turn] = bagDepths[separators[turn][0]] + stepUp(separators, turn);
      }
    }
    int[] depths = bagDepths.clone();
    for (int turn = 0; turn < count; turn++) {
      for (int later : separators[turn]) {
        depths[later] = Math.min(depths[later], bagDepths[turn]);
      }
    }
    return depths;
  }

  /** A bag that holds its parent's counts as one with it. */
  private static int stepUp(int[][] separators, int turn) {
    return separators[turn].length > separators[separators[turn][0]].length ? 0 : 1;
  }
}

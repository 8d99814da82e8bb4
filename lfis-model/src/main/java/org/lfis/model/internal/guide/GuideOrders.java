package org.lfis.model.internal.guide;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.model.Model;

/**
 * Orders worth trying for a guide. A good elimination order gives the tightest bound, but a sweep
 * keeps the particles' frontier short, and its two directions have different blind spots.
 */
public final class GuideOrders {
  private GuideOrders() {}

  /** The given elimination order, and the better of two sweeps in both directions. */
  public static List<int[]> of(Model model, int[] elimination) {
    int[][] neighbours = IntStream.range(0, model.variableCount()).mapToObj(model::neighbours).toArray(int[][]::new);
    int[] declared = IntStream.range(0, neighbours.length).toArray();
    int[] levels = breadthFirst(neighbours, reversed(breadthFirst(neighbours, declared)));
    int[] sweep = frontierSum(neighbours, declared) <= frontierSum(neighbours, levels) ? declared : levels;
    int[] back = reversed(sweep);
    boolean known = Arrays.equals(elimination, sweep) || Arrays.equals(elimination, back);
    return known ? List.of(sweep, back) : List.of(elimination, sweep, back);
  }

  private static int[] reversed(int[] order) {
    int[] copy = order.clone();
    Ints.reverse(copy);
    return copy;
  }

  private static int[] breadthFirst(int[][] neighbours, int[] roots) {
    int[] order = new int[neighbours.length];
    boolean[] seen = new boolean[neighbours.length];
    int found = 0;
    for (int root : roots) {
      if (seen[root]) {
        continue;
      }
      seen[root] = true;
      order[found] = root;
      for (int next = found++; next < found; next++) {
        for (int other : neighbours[order[next]]) {
          if (!seen[other]) {
            seen[other] = true;
            order[found++] = other;
          }
        }
      }
    }
    return order;
  }

  /** For how many steps, in all, the variables wait for their last neighbour. */
  private static long frontierSum(int[][] neighbours, int[] order) {
    int[] turnOf = new int[order.length];
    for (int turn = 0; turn < order.length; turn++) {
      turnOf[order[turn]] = turn;
    }
    long sum = 0;
    for (int variable = 0; variable < order.length; variable++) {
      int turn = turnOf[variable];
      sum += Arrays.stream(neighbours[variable]).map(other -> turnOf[other]).reduce(turn, Math::max) - turn;
    }
    return sum;
  }
}

package org.lfis.model.internal.order;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;

/** Orders that cross a graph from one end to the other, which on lattices beat greedy ones. */
public final class Sweeps {
  private Sweeps() {}

  /** The sweep with the shortest frontier, in both directions. */
  public static List<int[]> best(Model model) {
    int[][] neighbours = Models.neighbours(model);
    int[] sweep =
        all(neighbours).stream()
            .min(Comparator.comparingLong(order -> frontierSum(neighbours, order)))
            .orElseThrow();
    return List.of(sweep, reversed(sweep));
  }

  /** The declared order, and breadth first towards a far corner. */
  static List<int[]> all(int[][] neighbours) {
    int[] declared = IntStream.range(0, neighbours.length).toArray();
    return List.of(
        declared, reversed(breadthFirst(neighbours, reversed(breadthFirst(neighbours, declared)))));
  }

  static int[] turns(int[] order, int variables) {
    int[] turnOf = new int[variables];
    Arrays.fill(turnOf, order.length);
    for (int turn = 0; turn < order.length; turn++) {
      turnOf[order[turn]] = turn;
    }
    return turnOf;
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
    int[] turnOf = turns(order, order.length);
    long sum = 0;
    for (int variable = 0; variable < order.length; variable++) {
      int turn = turnOf[variable];
      sum +=
          Arrays.stream(neighbours[variable]).map(other -> turnOf[other]).reduce(turn, Math::max)
              - turn;
    }
    return sum;
  }
}

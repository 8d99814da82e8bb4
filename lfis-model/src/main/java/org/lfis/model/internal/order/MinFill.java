package org.lfis.model.internal.order;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/** Greedy elimination of the variable that adds the fewest links, with noise on the scores. */
final class MinFill {
  private final long[][] links;
  private final int[] sizes;
  private final double noise;
  private final UniformRandomProvider random;
  private double cost;

  /**
   * Until this much work is done the scores are fills, and then degrees; infinite fails instead.
   */
  private double wideCost = Double.POSITIVE_INFINITY;

  MinFill(int[][] neighbours, int[] sizes, double noise, UniformRandomProvider random) {
    this.sizes = sizes;
    this.noise = noise;
    this.random = random;
    links = new long[sizes.length][(sizes.length + 63) / 64];
    for (int variable = 0; variable < sizes.length; variable++) {
      for (int other : neighbours[variable]) {
        links[variable][other >> 6] |= 1L << other;
      }
    }
  }

  /** Goes on at any width, by degrees alone where they are high or that much work is done. */
  MinFill atAnyWidth(double mostCost) {
    wideCost = mostCost;
    return this;
  }

  /** A count of the work done, in steps of about a nanosecond. */
  double cost() {
    return cost;
  }

  /**
   * Whether even the far quicker order by degrees alone grows twice too wide. It uses the links up.
   */
  boolean isHopeless() {
    int[] degrees = Arrays.stream(links).mapToInt(MinFill::count).toArray();
    for (int turn = 0; turn < degrees.length; turn++) {
      int next = Ints.indexOf(degrees, Ints.min(degrees));
      if (degrees[next] > 2 * EliminationOrder.MOST_WIDTH) {
        return true;
      }
      degrees[next] = Integer.MAX_VALUE;
      for (int other : eliminate(next)) {
        degrees[other] = count(links[other]);
      }
    }
    return false;
  }

  /** Joins a variable's neighbours to each other, and returns them. */
  private int[] eliminate(int variable) {
    int[] others = members(links[variable]);
    for (int other : others) {
      for (int word = 0; word < links[other].length; word++) {
        links[other][word] |= links[variable][word];
      }
      links[other][other >> 6] &= ~(1L << other);
      links[other][variable >> 6] &= ~(1L << variable);
    }
    return others;
  }

  /** Empty when the order grows too wide, or it is stopped. */
  Optional<int[]> order(BooleanSupplier stop) {
    int[] order = new int[sizes.length];
    double[] scores = new double[sizes.length];
    Arrays.setAll(scores, this::score);
    for (int turn = 0; turn < order.length; turn++) {
      int next = 0;
      for (int variable = 1; variable < scores.length; variable++) {
        next = scores[variable] < scores[next] ? variable : next;
      }
      cost += scores.length;
      if (scores[next] == Double.MAX_VALUE || stop.getAsBoolean()) {
        return Optional.empty();
      }
      order[turn] = next;
      scores[next] = Double.POSITIVE_INFINITY;
      long[] touched = new long[links[next].length];
      for (int other : eliminate(next)) {
        touched[other >> 6] |= 1L << other;
        for (int word = 0; word < touched.length; word++) {
          touched[word] |= links[other][word];
        }
      }
      for (int other : members(touched)) {
        scores[other] = score(other);
      }
    }
    return Optional.of(order);
  }

  private static int count(long[] set) {
    int count = 0;
    for (long word : set) {
      count += Long.bitCount(word);
    }
    return count;
  }

  private static int[] members(long[] set) {
    int count = count(set);
    int[] members = new int[count];
    for (int word = 0; word < set.length; word++) {
      for (long bits = set[word]; bits != 0; bits &= bits - 1) {
        members[--count] = 64 * word + Long.numberOfTrailingZeros(bits);
      }
    }
    return members;
  }

  private double score(int variable) {
    long[] own = links[variable];
    int degree = count(own);
    cost += 80 + 2 * own.length + degree;
    if (degree > EliminationOrder.MOST_WIDTH || cost > wideCost) {
      return wideCost < Double.POSITIVE_INFINITY ? Maths.LN_2 * degree * degree : Double.MAX_VALUE;
    }
    int[] others = members(own);
    double fill = 0;
    for (int other : others) {
      int missing = -1;
      for (int word = 0; word < own.length; word++) {
        missing += Long.bitCount(own[word] & ~links[other][word]);
      }
      fill += missing * Maths.log(sizes[other]);
    }
    cost += others.length * (10.0 + 1.5 * own.length);
    return fill * (1 + noise * Draws.uniform(random))
        + 1e-3 * (others.length + Draws.uniform(random));
  }
}

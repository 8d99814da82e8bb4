package org.lfis.weighting.internal.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Assignment;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.block.Fit;

/**
 * The K! mirror images of a fit to a model whose values are interchangeable. Only one of them is
 * annealed from, and it takes the share q(x)^γ / Σ_σ q(σx)^γ of each state. The sum is a permanent.
 */
public final class Relabellings {
  /** Below 1, so that particles lose little when two labels that are hardly used change places. */
  private static final double GAMMA = 0.5;

  /** A pair of labels with this slack adds nothing to a sum of doubles. */
  private static final double NEGLIGIBLE = 40;

  /** A permanent costs 2 to the power of the labels that can change places. */
  private static final int MOST_TANGLED = 20;

  private Relabellings() {}

  /** The usual cost of {@link #logFactor}, beyond a pass over the state. */
  public static double cost(int labels) {
    return (double) labels * labels * labels + Math.scalb(1.0, Math.min(MOST_TANGLED, labels));
  }

  /** ln q of the state under its likeliest relabelling, up to the fit's constant. */
  static double bestLean(Fit fit, int[] state) {
    return Assignment.best(gains(fit, state)).gain();
  }

  /** Whether another relabelling of the fit takes all but nothing of the state. */
  public static boolean isElsewhere(Fit fit, int[] state) {
    return GAMMA * (bestLean(fit, state) - fit.lean(state)) > NEGLIGIBLE / 4;
  }

  /**
   * ln of K! times the state's share. Over its distinct mirror images, that adds up to their
   * number.
   */
  public static double logFactor(Fit fit, int[] state) {
    // Rows in an order that no relabelling changes, so that all mirror images get one matching.
    double[][] byLabel = gains(fit, state);
    int[] used = Arrays.stream(state).distinct().toArray();
    int[] labels =
        IntStream.concat(Arrays.stream(used), IntStream.range(0, byLabel.length))
            .distinct()
            .toArray();
    Assignment best =
        Assignment.best(
            Arrays.stream(labels).mapToObj(label -> byLabel[label]).toArray(double[][]::new));
    double logShare = 0;
    for (int row = 0; row < labels.length; row++) {
      if (GAMMA * best.slack(row, labels[row]) > NEGLIGIBLE) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    for (int[] rows : tangles(best, labels.length)) {
      logShare +=
          rows.length <= MOST_TANGLED
              ? logSoftShare(best, rows, labels)
              : logHardShare(best, rows, labels, used.length);
    }
    return logFactorial(labels.length) + logShare;
  }

  /**
   * By label of the state and label of the fit, what their variables add to ln q if those are
   * paired.
   */
  private static double[][] gains(Fit fit, int[] state) {
    int labels = fit.first()[1];
    short[] units = fit.units();
    long[] sums = new long[labels * labels];
    for (int variable = 0, at = 0; variable < state.length; variable++) {
      for (int to = state[variable] * labels, end = to + labels; to < end; to++) {
        sums[to] += units[at++];
      }
    }
    double[][] gains = new double[labels][labels];
    for (int at = 0; at < sums.length; at++) {
      gains[at / labels][at % labels] = Fit.UNIT * (double) sums[at];
    }
    return gains;
  }

  /** The sets of rows that can take each other's columns. The permanent is a product over them. */
  private static List<int[]> tangles(Assignment best, int count) {
    List<int[]> tangles = new ArrayList<>();
    boolean[] seen = new boolean[count];
    int[] queue = new int[count];
    for (int root = 0; root < count; root++) {
      if (seen[root]) {
        continue;
      }
      seen[root] = true;
      queue[0] = root;
      int size = 1;
      for (int done = 0; done < size; done++) {
        int row = queue[done];
        for (int other = 0; other < count; other++) {
          double slack =
              Math.min(
                  best.slack(row, best.columns()[other]), best.slack(other, best.columns()[row]));
          if (!seen[other] && GAMMA * slack <= NEGLIGIBLE) {
            seen[other] = true;
            queue[size++] = other;
          }
        }
      }
      tangles.add(Arrays.copyOf(queue, size));
    }
    return tangles;
  }

  /**
   * The sum over matchings runs through the subsets of columns. Its terms are positive, so none
   * cancel.
   */
  private static double logSoftShare(Assignment best, int[] rows, int[] labels) {
    double own = 0;
    double[][] weights = new double[rows.length][rows.length];
    int[] open = new int[rows.length];
    for (int row = 0; row < rows.length; row++) {
      own -= GAMMA * best.slack(rows[row], labels[rows[row]]);
      for (int column = 0; column < rows.length; column++) {
        double slack = GAMMA * best.slack(rows[row], best.columns()[rows[column]]);
        weights[row][column] = Maths.exp(-slack);
        open[row] |= slack > NEGLIGIBLE ? 0 : 1 << column;
      }
    }
    double[] sums = new double[1 << rows.length];
    sums[0] = 1;
    for (int taken = 0; taken < sums.length - 1; taken++) {
      if (sums[taken] > 0) {
        int row = Integer.bitCount(taken);
        for (int free = open[row] & ~taken; free != 0; free &= free - 1) {
          sums[taken | (free & -free)] +=
              sums[taken] * weights[row][Integer.numberOfTrailingZeros(free)];
        }
      }
    }
    return own - Maths.log(sums[sums.length - 1]);
  }

  /** All goes to the best matching. That is as exact, but noisier. */
  private static double logHardShare(Assignment best, int[] rows, int[] labels, int used) {
    return Arrays.stream(rows).allMatch(row -> row >= used || best.columns()[row] == labels[row])
        ? -logFactorial((int) Arrays.stream(rows).filter(row -> row >= used).count())
        : Double.NEGATIVE_INFINITY;
  }

  private static double logFactorial(int count) {
    return IntStream.rangeClosed(2, count).mapToDouble(Maths::log).reduce(0, Double::sum);
  }

  /** One of the state's mirror images, at random. */
  public static int[] shuffled(int[] state, int labels, UniformRandomProvider random) {
    int[] renamed = new int[labels];
    for (int label = 0; label < labels; label++) {
      int place = Draws.below(random, label + 1);
      renamed[label] = renamed[place];
      renamed[place] = label;
    }
    return Arrays.stream(state).map(value -> renamed[value]).toArray();
  }
}

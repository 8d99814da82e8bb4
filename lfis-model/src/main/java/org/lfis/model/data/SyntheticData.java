package org.lfis.model.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/**
 * Random data with a known answer. The same arguments give the same data on every JVM. Every size
 * must be positive, and the data hold at most 10⁸ numbers or tokens.
 */
public final class SyntheticData {
  private static final long MOST_ENTRIES = 100_000_000;
  private static final double CENTRE_SPACING = 6;
  private static final double NEIGHBOUR_CORRELATION = 0.8;

  /**
   * Rows from a mixture.
   *
   * @param rows the data
   * @param components the component that each row came from
   */
  public record Clusters(double[][] rows, int[] components) {}

  /**
   * Rows from a linear model.
   *
   * @param rows the predictors
   * @param response one for each row
   * @param coefficients each predictor's true coefficient
   */
  public record Responses(double[][] rows, double[] response, double[] coefficients) {}

  private SyntheticData() {}

  /**
   * Returns rows from equally likely normal components. Each centre lies 6 from the one before and
   * no nearer to any other, and each component has its own shape, about 1 wide.
   */
  public static Clusters mixture(int rows, int columns, int components, long seed) {
    checkSizes(rows, columns);
    checkSizes(Arguments.components(components), columns);
    UniformRandomProvider random = Draws.stream(seed, "generate mixture");
    double[][] centres = centres(components, columns, random);
    double[][] slants = new double[components][];
    Arrays.setAll(slants, component -> direction(columns, random));
    Clusters data = new Clusters(new double[rows][columns], new int[rows]);
    for (int row = 0; row < rows; row++) {
      int component = Draws.below(random, components);
      double along = Draws.gaussian(random);
      data.components()[row] = component;
      for (int axis = 0; axis < columns; axis++) {
        data.rows()[row][axis] =
            centres[component][axis]
                + along * slants[component][axis]
                + 0.7 * Draws.gaussian(random);
      }
    }
    return data;
  }

  /** A walk that never steps back along any axis, and so never returns to an earlier centre. */
  private static double[][] centres(int components, int columns, UniformRandomProvider random) {
    double[][] centres = new double[components][columns];
    for (int component = 1; component < components; component++) {
      double[] step = direction(columns, random);
      for (int axis = 0; axis < columns; axis++) {
        centres[component][axis] =
            centres[component - 1][axis] + CENTRE_SPACING * Math.abs(step[axis]);
      }
    }
    return centres;
  }

  private static double[] direction(int columns, UniformRandomProvider random) {
    double[] direction = new double[columns];
    double square = 0;
    for (int axis = 0; axis < columns; axis++) {
      direction[axis] = Draws.gaussian(random);
      square += direction[axis] * direction[axis];
    }
    double length = Math.sqrt(square);
    return Arrays.stream(direction).map(part -> part / length).toArray();
  }

  /**
   * Returns documents of one length over the words w0, w1 and so on. Topic t follows Zipf's law
   * from the word t × words / topics onwards, and a document draws mostly on one or two topics.
   */
  public static List<List<String>> topics(
      int documents, int length, int words, int topics, long seed) {
    checkSizes(documents, length);
    checkSizes(Arguments.components(topics), words);
    UniformRandomProvider random = Draws.stream(seed, "generate topics");
    List<String> vocabulary = IntStream.range(0, words).mapToObj(word -> "w" + word).toList();
    double logRanks = Maths.log(words + 1.0);
    double[] shares = new double[topics];
    List<List<String>> corpus = new ArrayList<>();
    for (int document = 0; document < documents; document++) {
      Arrays.setAll(shares, topic -> Maths.exp(3 * Draws.gaussian(random)));
      String[] tokens = new String[length];
      for (int token = 0; token < length; token++) {
        long first = (long) Draws.weighted(random, shares, topics) * words / topics;
        int rank = (int) Maths.exp(logRanks * Draws.uniform(random)) - 1;
        tokens[token] = vocabulary.get((int) ((first + rank) % words));
      }
      corpus.add(List.of(tokens));
    }
    return List.copyOf(corpus);
  }

  /**
   * Returns standard normal predictors, each with correlation 0.8 to the one before. So many active
   * ones, evenly spaced from the first, have the coefficients 1, -1, 1 and so on. The noise is
   * standard normal.
   */
  public static Responses regression(int rows, int predictors, int active, long seed) {
    checkSizes(rows, predictors);
    checkArgument(
        active >= 0 && active <= predictors, "0 to %s predictors can be active", predictors);
    UniformRandomProvider random = Draws.stream(seed, "generate regression");
    Responses data =
        new Responses(new double[rows][predictors], new double[rows], new double[predictors]);
    for (int at = 0; at < active; at++) {
      data.coefficients()[(int) ((long) at * predictors / active)] = at % 2 == 0 ? 1 : -1;
    }
    double fresh = Math.sqrt(1 - NEIGHBOUR_CORRELATION * NEIGHBOUR_CORRELATION);
    for (int row = 0; row < rows; row++) {
      double x = Draws.gaussian(random);
      data.response()[row] = Draws.gaussian(random);
      for (int predictor = 0; predictor < predictors; predictor++) {
        x = NEIGHBOUR_CORRELATION * x + fresh * Draws.gaussian(random);
        data.rows()[row][predictor] = x;
        data.response()[row] += data.coefficients()[predictor] * x;
      }
    }
    return data;
  }

  private static void checkSizes(int first, int second) {
    checkArgument(first >= 1 && second >= 1, "every size must be at least 1");
    checkArgument(
        (long) first * second <= MOST_ENTRIES,
        "the data can hold at most %s entries",
        MOST_ENTRIES);
  }
}

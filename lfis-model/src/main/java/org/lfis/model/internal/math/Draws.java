package org.lfis.model.internal.math;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.L64X128Mix;

/**
 * Random draws built on {@code nextLong} alone, the one output that commons-rng promises to keep
 * across its versions.
 */
public final class Draws {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  /** The least that 2^x is of its chord between two whole x, rounded down. */
  private static final double LEAST_OF_CHORD = 0.94;

  private Draws() {}

  /** The root stream of one purpose under a seed. Different purposes are independent. */
  public static SplittableUniformRandomProvider stream(long seed, String purpose) {
    long key = mix(seed + GOLDEN_GAMMA);
    for (int i = 0; i < purpose.length(); i++) {
      key = mix(key + GOLDEN_GAMMA + purpose.charAt(i));
    }
    long[] words = new long[4];
    for (int i = 0; i < words.length; i++) {
      words[i] = mix(key + (i + 1) * GOLDEN_GAMMA);
    }
    return new L64X128Mix(words);
  }

  /** A bijection in which each input bit affects every output bit (Stafford's variant 13). */
  public static long mix(long bits) {
    long mixed = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  /** Maps random bits to the open interval (0, 1). */
  public static double uniform(long bits) {
    return ((bits >>> 12) + 0.5) * 0x1p-52;
  }

  /** Uniform on the open interval (0, 1). */
  public static double uniform(UniformRandomProvider random) {
    return uniform(random.nextLong());
  }

  /** Uniform on {@code [0, bound)}, to within 2⁻³² of each probability. */
  public static int below(UniformRandomProvider random, int bound) {
    return (int) Math.multiplyHigh(random.nextLong() >>> 1, 2L * bound);
  }

  /** Standard normal, by Box and Muller. */
  public static double gaussian(UniformRandomProvider random) {
    double radius = Math.sqrt(-2 * Maths.log(uniform(random)));
    return radius * StrictMath.cos(2 * Math.PI * uniform(random));
  }

  /** An index below {@code count} in proportion to its weight; at least one must be positive. */
  public static int weighted(UniformRandomProvider random, double[] weights, int count) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += weights[i];
    }
    double remaining = uniform(random) * total;
    int chosen = 0;
    for (int i = 0; i < count && remaining > 0; i++) {
      if (weights[i] > 0) {
        chosen = i;
        remaining -= weights[i];
      }
    }
    return chosen;
  }

  /** How often each index comes up in evenly spaced draws; at least one weight must be positive. */
  public static int[] systematic(UniformRandomProvider random, double[] logWeights, int draws) {
    double total = Maths.logSum(logWeights, logWeights.length);
    int last = logWeights.length - 1;
    while (logWeights[last] == Double.NEGATIVE_INFINITY) {
      last--;
    }
    int[] copies = new int[logWeights.length];
    double offset = uniform(random);
    double reached = Maths.exp(logWeights[0] - total);
    for (int draw = 0, index = 0; draw < draws; draw++) {
      while (index < last && reached < (draw + offset) / draws) {
        reached += Maths.exp(logWeights[++index] - total);
      }
      copies[index]++;
    }
    return copies;
  }

  /** A uniform value for each of some variables. */
  public static int[] state(UniformRandomProvider random, int variables, IntUnaryOperator sizes) {
    int[] state = new int[variables];
    for (int variable = 0; variable < variables; variable++) {
      state[variable] = below(random, sizes.applyAsInt(variable));
    }
    return state;
  }

  /** So many of some things by {@link #systematic}, in their order. */
  public static <T> List<T> evenly(
      UniformRandomProvider random, List<T> things, double[] logWeights, int draws) {
    int[] copies = systematic(random, logWeights, draws);
    List<T> drawn = new ArrayList<>();
    for (int i = 0; i < copies.length; i++) {
      if (copies[i] > 0) {
        drawn.addAll(Collections.nCopies(copies[i], things.get(i)));
      }
    }
    return drawn;
  }

  /**
   * An index below {@code count} in proportion to the exponential of its log weight, the largest of
   * which lies from -600 to 0. It draws by upper bounds that cost a multiplication each and
   * corrects by rejection, so that it seldom needs an exponential.
   *
   * @param sums scratch of that length
   */
  public static int byLogWeight(
      UniformRandomProvider random, double[] logWeights, int count, double[] sums) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += chord(logWeights[i]);
      sums[i] = total;
    }
    while (true) {
      double point = uniform(random) * total;
      int chosen = 0;
      // It counts, since a branch on a random value is costly.
      for (int i = 0; i < count - 1; i++) {
        chosen += (int) (Double.doubleToRawLongBits(sums[i] - point) >>> (Long.SIZE - 1));
      }
      double height = uniform(random);
      if (height < LEAST_OF_CHORD
          || height * chord(logWeights[chosen]) < Maths.exp(logWeights[chosen])) {
        return chosen;
      }
    }
  }

  /** exp(x) with straight lines between its powers of 2, which is how a double's bits count. */
  private static double chord(double x) {
    return Double.longBitsToDouble(
        Math.max(0, (long) (x * (0x1p52 / Maths.LN_2)) + 0x3ffL * (1L << 52)));
  }
}

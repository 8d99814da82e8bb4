package org.lfis.model.internal.math;

import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.apache.commons.rng.core.source64.L64X128Mix;

/**
 * Any split of a root stream, in time that grows with the logarithm of its index. The root is the
 * sum of a congruential generator and one that is linear over GF(2), and each can skip ahead.
 */
public final class Splits {
  /** A split is seeded with 2 to this power outputs of the root. */
  private static final int OUTPUTS_LOG = 2;

  private static final int LINEAR_BITS = 128;

  /** By k: what 2ᵏ steps make of each bit of the linear part, as pairs of words. */
  private static final long[][] POWERS = powers();

  private Splits() {}

  /** What {@link Draws#stream} would split off after {@code index} others. */
  public static SplittableUniformRandomProvider at(long seed, String purpose, int index) {
    Skipping root = new Skipping((L64X128Mix) Draws.stream(seed, purpose));
    root.skip((long) index << OUTPUTS_LOG);
    return root.split();
  }

  private static long[][] powers() {
    long[][] powers = new long[Integer.SIZE + OUTPUTS_LOG][2 * LINEAR_BITS];
    Skipping probe = new Skipping(new L64X128Mix(0, 0, 0, 0));
    for (int bit = 0; bit < LINEAR_BITS; bit++) {
      System.arraycopy(probe.imageOf(bit), 0, powers[0], 2 * bit, 2);
    }
    for (int k = 1; k < powers.length; k++) {
      long[] half = powers[k - 1];
      for (int at = 0; at < half.length; at += 2) {
        System.arraycopy(apply(half, half[at], half[at + 1]), 0, powers[k], at, 2);
      }
    }
    return powers;
  }

  private static long[] apply(long[] map, long low, long high) {
    long[] image = new long[2];
    for (int bit = 0; bit < LINEAR_BITS; bit++) {
      long mask = -(((bit < Long.SIZE ? low : high) >>> bit) & 1);
      image[0] ^= map[2 * bit] & mask;
      image[1] ^= map[2 * bit + 1] & mask;
    }
    return image;
  }

  /** A subclass, since only one can see the generator's state. */
  private static final class Skipping extends L64X128Mix {
    Skipping(L64X128Mix source) {
      super(source);
    }

    long[] imageOf(int bit) {
      x0 = bit < Long.SIZE ? 1L << bit : 0;
      x1 = bit < Long.SIZE ? 0 : 1L << bit;
      next();
      return new long[] {x0, x1};
    }

    void skip(long steps) {
      long multiplier = M;
      long addend = la;
      for (int k = 0; steps >> k > 0; k++) {
        if ((steps >> k & 1) == 1) {
          ls = multiplier * ls + addend;
          long[] moved = apply(POWERS[k], x0, x1);
          x0 = moved[0];
          x1 = moved[1];
        }
        addend *= multiplier + 1;
        multiplier *= multiplier;
      }
    }
  }
}

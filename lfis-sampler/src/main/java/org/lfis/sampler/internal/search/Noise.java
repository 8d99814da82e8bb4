package org.lfis.sampler.internal.search;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/**
 * A table of exponential draws, read at random places. Metropolis accepts a rise in energy of up to
 * T times such a draw. A finite table would bias a sampler; an optimiser does not mind.
 */
final class Noise {
  private static final int BITS = 12;

  /** A replica's draw stands beside the previous replica's, so the table has a tail. */
  static final int LENGTH = (1 << BITS) + LaneSweep.LANES;

  /** A bound on the draws. */
  static final float LARGEST = 10;

  private static final float[] DRAWS = shuffledQuantiles();

  private Noise() {}

  static float draw(int place) {
    return DRAWS[place];
  }

  /** One step of Knuth's 64-bit linear congruential generator. */
  static long next(long cursor) {
    return cursor * 6364136223846793005L + 1442695040888963407L;
  }

  static int place(long cursor) {
    return (int) (cursor >>> (Long.SIZE - BITS));
  }

  private static float[] shuffledQuantiles() {
    UniformRandomProvider random = Draws.stream(0, "noise");
    float[] draws = new float[LENGTH];
    for (int i = 0; i < LENGTH; i++) {
      int other = Draws.below(random, i + 1);
      draws[i] = draws[other];
      draws[other] = (float) -Maths.log((i + 0.5) / LENGTH);
    }
    return draws;
  }
}

package org.lfis.sampler.internal.sweep;

import java.util.Arrays;

/**
 * Gibbs draws of one variable for many particles, with chances that are good to about 10⁻⁷. No sum
 * crosses particles, so this scalar code and its vector twin give the same bits.
 */
class ValueDraws {
  /** The particles come in multiples of this. */
  static final int GROUP = 16;

  /** A value so many bits above the lowest is never drawn, whatever its factor. */
  static final float FROZEN = 80;

  /**
   * One thread's room for a draw.
   *
   * @param energies by value and then particle, and likewise the sums of their weights
   * @param scales by particle, the bits by which a unit of energy lowers a weight, negated
   * @param factors by value, what its weight is multiplied by
   * @param points by particle, uniform in (0, 1)
   */
  record Scratchpad(
      int[] energies, float[] sums, float[] scales, float[] factors, float[] points, int[] drawn) {
    Scratchpad(int values, int particles) {
      this(
          new int[values * particles],
          new float[values * particles],
          new float[particles],
          new float[values],
          new float[particles],
          new int[particles]);
      Arrays.fill(factors, 1);
    }
  }

  Runnable drill() {
    Scratchpad pad = new Scratchpad(GROUP, 4 * GROUP);
    return () -> draw(pad, GROUP);
  }

  void draw(Scratchpad pad, int values) {
    int[] energies = pad.energies();
    float[] sums = pad.sums();
    int count = pad.drawn().length;
    int end = values * count;
    for (int particle = 0; particle < count; particle++) {
      int least = energies[particle];
      for (int at = particle + count; at < end; at += count) {
        least = Math.min(least, energies[at]);
      }
      float total = 0;
      for (int at = particle, value = 0; at < end; at += count) {
        float bits = (float) (energies[at] - least) * pad.scales()[particle];
        total += HeatBath.powerOfTwo(bits < -FROZEN ? -FROZEN : bits) * pad.factors()[value++];
        sums[at] = total;
      }
      float point = total * pad.points()[particle];
      int value = 0;
      for (int at = particle; at < end - count; at += count) {
        value += Float.floatToRawIntBits(sums[at] - point) >>> 31;
      }
      pad.drawn()[particle] = value;
    }
  }
}

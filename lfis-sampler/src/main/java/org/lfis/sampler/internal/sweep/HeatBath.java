package org.lfis.sampler.internal.sweep;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/**
 * A Gibbs sweep of {@link #LANES} particles for one walk over the terms, each at its own β. Fields
 * are integers, and chances floats that are good to a few parts in 10⁷. No sum crosses lanes, so
 * this scalar code and its vector twin give the same bits.
 *
 * <p>A site takes one random pair (a, b), and lane l the draw a l + b. That is exactly uniform and
 * fresh for each particle, which is all that an unbiased Ẑ needs, and nearly independent between
 * any two.
 */
class HeatBath {
  static final int LANES = 32;

  /** Every field is smaller than this. */
  static final int MOST = 1 << 29;

  /** Energy changes are summed in two parts, either side of this bit, so that neither overflows. */
  static final int SPLIT = 15;

  static final int LOW_BITS = (1 << SPLIT) - 1;

  /** The most sites of one call of {@link #sweep}. */
  static final int STRETCH = 1 << SPLIT;

  /** Odds of 2 to this power are beyond the draws' resolution. */
  static final float FROZEN = 33;

  /** Adding this rounds a float to a whole number, and leaves that in its low bits. */
  static final float ROUNDER = 0x1.8p23f;

  static final int MANTISSA_BITS = 23;
  static final float DRAWS = 0x1p31f;

  // The series of 2^r: (ln 2)^k / k!.
  static final float C1 = (float) Maths.LN_2;
  static final float C2 = C1 * C1 / 2;
  static final float C3 = C2 * C1 / 3;
  static final float C4 = C3 * C1 / 4;
  static final float C5 = C4 * C1 / 5;
  static final float C6 = C5 * C1 / 6;

  /**
   * What a sweep reads and writes beside the spins.
   *
   * @param keys by site, random bits
   * @param pulls by site, a {@link Fit}'s
   * @param scales by lane, the bits that a unit of field is worth; then those for a unit of pull
   * @param gains receives each lane's change: of half the energy's high parts, of its low parts,
   *     and of the fit's units
   */
  record Scratchpad(long[] keys, int[] pulls, float[] scales, int[] gains) {
    Scratchpad(long[] keys, int[] pulls) {
      this(keys, pulls, new float[2 * LANES], new int[3 * LANES]);
    }
  }

  Runnable drill() {
    LaneTerms terms = LaneTerms.drill(LANES, MOST);
    int[] ups = new int[terms.length];
    long[] keys = LongStream.range(0, terms.sites).map(Draws::mix).toArray();
    Scratchpad pad = new Scratchpad(keys, new int[terms.sites]);
    return () -> sweep(terms, 0, terms.sites, ups, pad);
  }

  /** Fills the spare rows for one site. */
  static void multiply(LaneTerms terms, int turn, int[] ups) {
    int[][] products = terms.products[turn];
    for (int k = 0; k < products.length; k++) {
      int row = (terms.sites + k) * LANES;
      Arrays.fill(ups, row, row + LANES, 0);
      for (int place : products[k]) {
        for (int lane = 0; lane < LANES; lane++) {
          ups[row + lane] ^= ups[place + lane];
        }
      }
    }
  }

  /** Sets a spin whose being up costs x bits against that with chance 1 / (1 + 2^|x|). */
  void sweep(LaneTerms terms, int from, int to, int[] ups, Scratchpad pad) {
    int[] places = terms.places;
    int[] weights = terms.weights;
    Arrays.fill(pad.gains(), 0);
    for (int turn = from; turn < to; turn++) {
      int site = terms.spins[turn];
      multiply(terms, turn, ups);
      for (int lane = 0; lane < LANES; lane += 4) {
        int a = terms.base[turn];
        int b = a;
        int c = a;
        int d = a;
        for (int k = terms.start[turn], end = terms.start[turn + 1]; k < end; k++) {
          int at = places[k] + lane;
          a += weights[k] & ups[at];
          b += weights[k] & ups[at + 1];
          c += weights[k] & ups[at + 2];
          d += weights[k] & ups[at + 3];
        }
        update(ups, site, lane, a, pad);
        update(ups, site, lane + 1, b, pad);
        update(ups, site, lane + 2, c, pad);
        update(ups, site, lane + 3, d, pad);
      }
    }
  }

  private static void update(int[] ups, int site, int lane, int field, Scratchpad pad) {
    long key = pad.keys()[site];
    int pull = pad.pulls()[site];
    int[] gains = pad.gains();
    float cost = (float) field * pad.scales()[lane] - (float) pull * pad.scales()[LANES + lane];
    float bits = Math.abs(cost);
    int up = Float.floatToRawIntBits(cost) >> 31;
    if (bits < FROZEN) {
      float odds = powerOfTwo(bits);
      float draw = (float) ((lane * (int) (key >> 32) + (int) key) >>> 1) + 0.5f;
      up ^= Float.floatToRawIntBits(draw * (odds + 1) - DRAWS) >> 31;
    }
    int gain = (field & up) - (field & ups[site * LANES + lane]);
    gains[2 * LANES + lane] += (pull & up) - (pull & ups[site * LANES + lane]);
    ups[site * LANES + lane] = up;
    gains[lane] += gain >> SPLIT;
    gains[LANES + lane] += gain & LOW_BITS;
  }

  /** For an exponent whose power is a normal float. */
  static float powerOfTwo(float bits) {
    float shifted = bits + ROUNDER;
    float r = bits - (shifted - ROUNDER);
    // In three parts that need not wait for each other.
    float square = r * r;
    float series =
        (r * C1 + 1) + (r * C3 + C2) * square + (r * C5 + C4 + square * C6) * (square * square);
    return Float.intBitsToFloat(
        Float.floatToRawIntBits(series) + (Float.floatToRawIntBits(shifted) << MANTISSA_BITS));
  }

  /** The bits that a unit is worth, kept finite so that it can meet a field of 0. */
  static float scale(double natsAUnit) {
    return (float) Math.min(ValueDraws.FROZEN, natsAUnit / Maths.LN_2);
  }
}

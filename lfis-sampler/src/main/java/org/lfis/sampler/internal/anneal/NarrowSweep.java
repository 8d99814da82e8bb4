package org.lfis.sampler.internal.anneal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sweep of {@link #LANES} particles in 16-bit integers, for one walk over the terms and one
 * random window of {@link Allowances} a site. No sum crosses lanes, so this scalar code and its
 * vector twin give the same bits.
 */
class NarrowSweep {
  static final int LANES = 64;

  /** Every field is smaller than this. */
  static final int MOST = Short.MAX_VALUE - 1;

  /**
   * The most sites between two readings of the gains: over more, neither part of the gains would
   * fit.
   */
  static final int STRETCH = 255;

  Runnable drill() {
    LaneTerms terms = LaneTerms.drill(LANES, MOST);
    short[] ups = new short[terms.length];
    Allowances allowances = new Allowances();
    allowances.fill(FlipRule.HEAT_BATH, terms.natsAUnit(1));
    int[] windows = IntStream.range(0, terms.sites).toArray();
    short[] gains = new short[2 * LANES];
    return () -> sweep(terms, 0, terms.sites, ups, allowances.table, windows, gains);
  }

  /** Half of a lane's change of energy, in units. */
  static int gain(short[] gains, int lane) {
    int high = gains[LANES + lane] << Byte.SIZE;
    return high + (char) (gains[lane] - high);
  }

  /**
   * Updates some sites in order.
   *
   * @param windows by site, where its allowances begin
   * @param gains keeps each lane's sum of costs modulo 2¹⁶, then the sums of their high bytes
   */
  void sweep(
      LaneTerms terms,
      int from,
      int to,
      short[] ups,
      short[] allowances,
      int[] windows,
      short[] gains) {
    int[] fields = new int[LANES];
    for (int site = from; site < to; site++) {
      multiply(terms.products[site], terms.sites * LANES, ups);
      sumFields(terms, site, ups, fields);
      for (int lane = 0, row = site * LANES, window = windows[site]; lane < LANES; lane++) {
        int up = ups[row + lane];
        int cost = (fields[lane] ^ up) - up;
        int flip = (cost - allowances[window + lane]) >> 31;
        ups[row + lane] = (short) (up ^ flip);
        gains[lane] += (short) (cost & flip);
        gains[LANES + lane] += (short) ((cost & flip) >> Byte.SIZE);
      }
    }
  }

  private static void sumFields(LaneTerms terms, int site, short[] ups, int[] fields) {
    int[] places = terms.places;
    int[] weights = terms.weights;
    for (int lane = 0; lane < LANES; lane += 4) {
      int a = terms.base[site];
      int b = a;
      int c = a;
      int d = a;
      for (int k = terms.start[site], end = terms.start[site + 1]; k < end; k++) {
        int at = places[k] + lane;
        a += weights[k] & ups[at];
        b += weights[k] & ups[at + 1];
        c += weights[k] & ups[at + 2];
        d += weights[k] & ups[at + 3];
      }
      fields[lane] = a;
      fields[lane + 1] = b;
      fields[lane + 2] = c;
      fields[lane + 3] = d;
    }
  }

  private static void multiply(int[][] products, int spare, short[] ups) {
    for (int k = 0; k < products.length; k++) {
      int row = spare + k * LANES;
      Arrays.fill(ups, row, row + LANES, (short) 0);
      for (int place : products[k]) {
        for (int lane = 0; lane < LANES; lane++) {
          ups[row + lane] ^= ups[place + lane];
        }
      }
    }
  }
}

package org.lfis.sampler.internal.sweep;

import java.util.Arrays;

/**
 * A sweep of {@link #LANES} particles in 16-bit integers, for one walk over the terms and one
 * random window of {@link Allowances} a site. No sum crosses lanes, so this scalar code and its
 * vector twin give the same bits.
 */
class NarrowSweep {
  static final int LANES = 64;

  /** Every field is smaller than this. */
  static final int MOST = 3 << 13;

  /** A slack fits into what the fields leave of 16 bits. */
  static final int MOST_SLACK = Short.MAX_VALUE - MOST;

  /**
   * The most sites between two readings of the gains: over more, neither part of the gains would
   * fit.
   */
  static final int STRETCH = 255;

  /**
   * What a sweep reads and writes beside the spins.
   *
   * @param windows by turn, where its allowances begin
   * @param slacks by turn, what is taken off a cost before it meets its allowance
   * @param gains keeps each lane's sum of costs modulo 2¹⁶, then the sums of their high bytes
   */
  record Scratchpad(short[] allowances, int[] windows, short[] slacks, short[] gains) {
    Scratchpad(short[] allowances, int sites) {
      this(
          allowances,
          new int[sites + FlipRule.CELLS_A_DRAW],
          new short[sites],
          new short[2 * LANES]);
    }
  }

  Runnable drill() {
    LaneTerms terms = LaneTerms.drill(LANES, MOST);
    short[] ups = new short[terms.length];
    Allowances allowances = new Allowances();
    allowances.fill(FlipRule.HEAT_BATH, terms.natsAUnit(1));
    Scratchpad pad = new Scratchpad(allowances.table, terms.sites);
    Arrays.setAll(pad.windows(), turn -> turn);
    return () -> sweep(terms, 0, terms.sites, ups, pad);
  }

  /** Half of a lane's change of energy, in units. */
  static int gain(short[] gains, int lane) {
    int high = gains[LANES + lane] << Byte.SIZE;
    return high + (char) (gains[lane] - high);
  }

  /** Takes some turns of a sweep. */
  void sweep(LaneTerms terms, int from, int to, short[] ups, Scratchpad pad) {
    short[] allowances = pad.allowances();
    int[] windows = pad.windows();
    short[] slacks = pad.slacks();
    short[] gains = pad.gains();
    int[] fields = new int[LANES];
    for (int turn = from; turn < to; turn++) {
      multiply(terms.products[turn], terms.sites * LANES, ups);
      sumFields(terms, turn, ups, fields);
      for (int lane = 0, row = terms.spins[turn] * LANES, window = windows[turn];
          lane < LANES;
          lane++) {
        int up = ups[row + lane];
        int cost = (fields[lane] ^ up) - up;
        int flip = (cost - slacks[turn] - allowances[window + lane]) >> 31;
        ups[row + lane] = (short) (up ^ flip);
        gains[lane] += (short) (cost & flip);
        gains[LANES + lane] += (short) ((cost & flip) >> Byte.SIZE);
      }
    }
  }

  private static void sumFields(LaneTerms terms, int turn, short[] ups, int[] fields) {
    int[] places = terms.places;
    int[] weights = terms.weights;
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

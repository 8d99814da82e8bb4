package org.lfis.sampler.internal.search;

import org.lfis.model.internal.io.Rows;

/** The sweep without vector instructions: plain long arithmetic works on four lanes at once. */
final class ScalarLaneSweep implements LaneSweep {

  private static final int FULL = 0xffff;

  /** Added to every lane, so that none is negative and its top bit says that a sum is not. */
  private static final int BIAS = 0x8000;

  @Override
  public void sweep(Rows rows, long[] spins, long[] allowances, short[] extra, long cursor) {
    for (int word = 0; word < WORDS; word += 4) {
      sweepFourWords(rows, spins, allowances, extra, cursor, word);
    }
  }

  private static void sweepFourWords(
      Rows rows, long[] spins, long[] allowances, short[] extra, long cursor, int word) {
    int[] start = rows.start();
    int[] neighbour = rows.place();
    short[] weight = rows.weight();
    long noise = cursor;
    for (int i = 0; i < start.length - 1; i++) {
      long first = (rows.base()[i] + BIAS) * ONES;
      long second = first;
      long third = first;
      long fourth = first;
      for (int k = start[i], end = start[i + 1]; k < end; k++) {
        int at = neighbour[k] + word;
        first += weight[k] * spins[at];
        second += weight[k] * spins[at + 1];
        third += weight[k] * spins[at + 2];
        fourth += weight[k] * spins[at + 3];
      }
      noise = Noise.next(noise);
      int place = Noise.place(noise) / LANES_PER_WORD + word;
      int at = rows.spin()[i] * WORDS + word;
      long own = extra[i] * ONES;
      int shift = rows.shift()[i];
      spins[at] = updated(spins[at], first, allowances[place], shift, own);
      spins[at + 1] = updated(spins[at + 1], second, allowances[place + 1], shift, own);
      spins[at + 2] = updated(spins[at + 2], third, allowances[place + 2], shift, own);
      spins[at + 3] = updated(spins[at + 3], fourth, allowances[place + 3], shift, own);
    }
  }

  private static long updated(long up, long biasedFields, long allowances, int shift, long own) {
    long down = up ^ ONES;
    long gains = (biasedFields ^ (down * FULL)) + down;
    long scaled = (allowances >>> shift) & ((FULL >>> shift) * ONES);
    return up ^ (((gains + scaled + own) >>> (Short.SIZE - 1)) & ONES);
  }
}

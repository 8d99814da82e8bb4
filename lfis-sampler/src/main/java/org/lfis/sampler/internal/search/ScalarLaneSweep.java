package org.lfis.sampler.internal.search;

/** The sweep without vector instructions: plain long arithmetic works on several lanes at once. */
final class ScalarLaneSweep implements LaneSweep {
  /** A word with 1 in each lane. */
  private static final long ONES = 0x0001_0001_0001_0001L;

  private static final long LOW_BYTES = 0xff * ONES;
  private static final int FULL = 0xffff;

  /** Added to every lane, so that none is negative and its top bit says that a sum is not. */
  private static final int BIAS = 0x8000;

  @Override
  public void sweep(LaneRows rows, long[] spins, long[] allowances, short[] extra, long cursor) {
    long[] fields = new long[2 * WORDS];
    long noise = cursor;
    for (int row = 0, k = 0; row < extra.length; row++) {
      k = weigh(rows, count(rows, row, k, spins, fields), spins, fields);
      noise = Noise.next(noise);
      int place = Noise.place(noise) / LANES_PER_WORD;
      int at = rows.spin()[row] * WORDS;
      int shift = rows.shift()[row];
      long kept = (FULL >>> shift) * ONES;
      long own = extra[row] * ONES;
      for (int word = 0; word < WORDS; word++) {
        long up = spins[at + word];
        long even = (allowances[place + word] >>> shift & kept) + own;
        long odd = (allowances[place + WORDS + word] >>> shift & kept) + own;
        spins[at + word] =
            updated(up & ONES, fields[word], even)
                | updated(up >>> Byte.SIZE & ONES, fields[WORDS + word], odd) << Byte.SIZE;
      }
    }
  }

  /**
   * Starts the fields, those of the even bytes first, from the row's counted runs. Returns the next
   * entry.
   */
  private static int count(LaneRows rows, int row, int entry, long[] spins, long[] fields) {
    int[] place = rows.place();
    int k = entry;
    long first = Byte.toUnsignedInt(rows.negatives()[row]) * BYTE_ONES;
    long second = first;
    long third = first;
    long fourth = first;
    for (int at; (at = place[k++]) >= 0; ) {
      first += spins[at];
      second += spins[at + 1];
      third += spins[at + 2];
      fourth += spins[at + 3];
    }
    for (int at; (at = place[k++]) >= 0; ) {
      first -= spins[at];
      second -= spins[at + 1];
      third -= spins[at + 2];
      fourth -= spins[at + 3];
    }
    long base = (rows.base()[row] + BIAS) * ONES;
    int step = rows.step()[row];
    widen(first, base, step, fields, 0);
    widen(second, base, step, fields, 1);
    widen(third, base, step, fields, 2);
    widen(fourth, base, step, fields, 3);
    return k;
  }

  private static void widen(long counts, long base, int step, long[] fields, int word) {
    fields[word] = base + step * (counts & LOW_BYTES);
    fields[WORDS + word] = base + step * (counts >>> Byte.SIZE & LOW_BYTES);
  }

  /** Adds the run of any weights that starts at an entry. Returns the next entry. */
  private static int weigh(LaneRows rows, int entry, long[] spins, long[] fields) {
    int k = entry;
    for (int at; (at = rows.place()[k++]) >= 0; ) {
      long weight = rows.weight()[k - 1];
      for (int word = 0; word < WORDS; word++) {
        fields[word] += weight * (spins[at + word] & ONES);
        fields[WORDS + word] += weight * (spins[at + word] >>> Byte.SIZE & ONES);
      }
    }
    return k;
  }

  private static long updated(long up, long biasedFields, long allowances) {
    long down = up ^ ONES;
    long gains = (biasedFields ^ (down * FULL)) + down;
    return up ^ (((gains + allowances) >>> (Short.SIZE - 1)) & ONES);
  }
}

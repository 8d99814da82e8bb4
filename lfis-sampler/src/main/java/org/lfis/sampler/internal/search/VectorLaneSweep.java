package org.lfis.sampler.internal.search;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.lfis.model.internal.io.Rows;

/** The sweep with one replica in each lane of a vector, two vectors at a time. */
final class VectorLaneSweep implements LaneSweep {
  private static final VectorSpecies<Long> LONGS =
      LongVector.SPECIES_PREFERRED.length() <= WORDS / 2
          ? LongVector.SPECIES_PREFERRED
          : LongVector.SPECIES_256;
  private static final VectorSpecies<Short> SHORTS = LONGS.withLanes(short.class);
  private static final int STEP = LONGS.length();

  private VectorLaneSweep() {}

  static LaneSweep create() {
    return new VectorLaneSweep();
  }

  @Override
  public void sweep(Rows rows, long[] spins, long[] allowances, short[] extra, long cursor) {
    for (int word = 0; word < WORDS; word += 2 * STEP) {
      sweepWords(rows, spins, allowances, extra, cursor, word);
    }
  }

  /** Written out in full, since a vector that passes through a call may end up on the heap. */
  private static void sweepWords(
      Rows rows, long[] spins, long[] allowances, short[] extra, long cursor, int word) {
    int[] start = rows.start();
    int[] neighbour = rows.place();
    short[] weight = rows.weight();
    short[] base = rows.base();
    long noise = cursor;
    for (int i = 0; i < base.length; i++) {
      ShortVector low = ShortVector.broadcast(SHORTS, base[i]);
      ShortVector high = low;
      for (int k = start[i], end = start[i + 1]; k < end; k++) {
        ShortVector coupling = ShortVector.broadcast(SHORTS, weight[k]);
        int at = neighbour[k] + word;
        low = low.add(LongVector.fromArray(LONGS, spins, at).reinterpretAsShorts().mul(coupling));
        high =
            high.add(
                LongVector.fromArray(LONGS, spins, at + STEP).reinterpretAsShorts().mul(coupling));
      }
      noise = Noise.next(noise);
      int place = Noise.place(noise) / LANES_PER_WORD + word;
      int at = rows.spin()[i] * WORDS + word;
      for (int half = 0; half <= STEP; half += STEP) {
        ShortVector allowance =
            LongVector.fromArray(LONGS, allowances, place + half)
                .reinterpretAsShorts()
                .lanewise(VectorOperators.ASHR, rows.shift()[i])
                .add(ShortVector.broadcast(SHORTS, extra[i]));
        ShortVector up = LongVector.fromArray(LONGS, spins, at + half).reinterpretAsShorts();
        ShortVector one = ShortVector.broadcast(SHORTS, (short) 1);
        // -1 where the spin stays and 0 where it flips.
        ShortVector stays =
            up.add(up)
                .sub(one)
                .mul(low)
                .add(allowance)
                .lanewise(VectorOperators.ASHR, Short.SIZE - 1);
        up.lanewise(VectorOperators.XOR, stays.add(one))
            .reinterpretAsLongs()
            .intoArray(spins, at + half);
        low = high;
      }
    }
  }
}

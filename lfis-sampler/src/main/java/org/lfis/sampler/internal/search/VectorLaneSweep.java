package org.lfis.sampler.internal.search;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The sweep with one replica in each byte of a vector. */
final class VectorLaneSweep implements LaneSweep {
  private static final VectorSpecies<Long> LONGS =
      LongVector.SPECIES_PREFERRED.length() <= WORDS
          ? LongVector.SPECIES_PREFERRED
          : LongVector.SPECIES_256;
  private static final VectorSpecies<Short> SHORTS = LONGS.withLanes(short.class);
  private static final short LOW_BYTE = 0xff;

  private VectorLaneSweep() {}

  static LaneSweep create() {
    return new VectorLaneSweep();
  }

  @Override
  public void sweep(LaneRows rows, long[] spins, long[] allowances, short[] extra, long cursor) {
    for (int word = 0; word < WORDS; word += LONGS.length()) {
      sweepWords(rows, spins, allowances, extra, cursor, word);
    }
  }

  /** Written out in full, since a vector that passes through a call may end up on the heap. */
  private static void sweepWords(
      LaneRows rows, long[] spins, long[] allowances, short[] extra, long cursor, int word) {

    int[] neighbour = rows.place();
    short[] weight = rows.weight();
    ShortVector one = ShortVector.broadcast(SHORTS, (short) 1);
    ShortVector lowByte = ShortVector.broadcast(SHORTS, LOW_BYTE);
    long noise = cursor;
    for (int row = 0, k = 0; row < extra.length; row++) {
      LongVector bytes =
          LongVector.broadcast(LONGS, Byte.toUnsignedInt(rows.negatives()[row]) * BYTE_ONES);
      for (int other; (other = neighbour[k++]) >= 0; ) {
        bytes = bytes.add(LongVector.fromArray(LONGS, spins, other + word));
      }
      for (int other; (other = neighbour[k++]) >= 0; ) {
        bytes = bytes.sub(LongVector.fromArray(LONGS, spins, other + word));
      }
      ShortVector counts = bytes.reinterpretAsShorts();
      ShortVector base = ShortVector.broadcast(SHORTS, rows.base()[row]);
      ShortVector step = ShortVector.broadcast(SHORTS, rows.step()[row]);
      ShortVector even = counts.and(lowByte).mul(step).add(base);
      ShortVector odd = counts.lanewise(VectorOperators.LSHR, Byte.SIZE).mul(step).add(base);
      for (int other; (other = neighbour[k++]) >= 0; ) {
        ShortVector coupling = ShortVector.broadcast(SHORTS, weight[k - 1]);
        ShortVector up = LongVector.fromArray(LONGS, spins, other + word).reinterpretAsShorts();
        even = even.add(up.and(one).mul(coupling));
        odd = odd.add(up.lanewise(VectorOperators.LSHR, Byte.SIZE).mul(coupling));
      }
      noise = Noise.next(noise);
      int place = Noise.place(noise) / LANES_PER_WORD + word;
      int at = rows.spin()[row] * WORDS + word;
      int shift = rows.shift()[row];
      ShortVector own = ShortVector.broadcast(SHORTS, extra[row]);
      ShortVector both = LongVector.fromArray(LONGS, spins, at).reinterpretAsShorts();
      // Negative where a spin stays.
      ShortVector evenMargin =
          both.add(both)
              .and(lowByte)
              .sub(one)
              .mul(even)
              .add(own)
              .add(
                  LongVector.fromArray(LONGS, allowances, place)
                      .reinterpretAsShorts()
                      .lanewise(VectorOperators.LSHR, shift));
      ShortVector oddMargin =
          both.lanewise(VectorOperators.LSHR, Byte.SIZE - 1)
              .sub(one)
              .mul(odd)
              .add(own)
              .add(
                  LongVector.fromArray(LONGS, allowances, place + WORDS)
                      .reinterpretAsShorts()
                      .lanewise(VectorOperators.LSHR, shift));
      ShortVector stays =
          evenMargin
              .lanewise(VectorOperators.LSHR, Short.SIZE - 1)
              .add(
                  oddMargin
                      .lanewise(VectorOperators.LSHR, Short.SIZE - 1)
                      .lanewise(VectorOperators.LSHL, Byte.SIZE));
      both.lanewise(VectorOperators.XOR, stays)
          .reinterpretAsLongs()
          .lanewise(VectorOperators.XOR, LongVector.broadcast(LONGS, BYTE_ONES))
          .intoArray(spins, at);
    }
  }
}

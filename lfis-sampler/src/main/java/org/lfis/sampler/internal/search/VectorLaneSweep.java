package org.lfis.sampler.internal.search;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.lfis.model.internal.io.Rows;

/** The sweep with one replica in each lane of a vector. */
final class VectorLaneSweep implements LaneSweep {
  private static final VectorSpecies<Long> LONGS =
      LongVector.SPECIES_PREFERRED.length() <= WORDS
          ? LongVector.SPECIES_PREFERRED
          : LongVector.SPECIES_512;
  private static final VectorSpecies<Short> SHORTS = LONGS.withLanes(short.class);

  @Override
  public void sweep(Rows rows, long[] spins, long[] allowances, long cursor) {
    for (int word = 0; word < WORDS; word += LONGS.length()) {
      sweepWords(rows, spins, allowances, cursor, word);
    }
  }

  private static void sweepWords(
      Rows rows, long[] spins, long[] allowances, long cursor, int word) {
    int[] start = rows.start();
    int[] column = rows.column();
    short[] weight = rows.weight();
    short[] base = rows.base();
    byte[] shift = rows.shift();
    long noise = cursor;
    for (int i = 0; i < base.length; i++) {
      ShortVector field = ShortVector.broadcast(SHORTS, base[i]);
      for (int k = start[i], end = start[i + 1]; k < end; k++) {
        field =
            field.add(
                LongVector.fromArray(LONGS, spins, column[k] * WORDS + word)
                    .reinterpretAsShorts()
                    .mul(ShortVector.broadcast(SHORTS, weight[k])));
      }
      noise = Noise.next(noise);
      ShortVector allowance =
          LongVector.fromArray(LONGS, allowances, Noise.place(noise) / LANES_PER_WORD + word)
              .reinterpretAsShorts()
              .lanewise(VectorOperators.ASHR, shift[i]);
      ShortVector up = LongVector.fromArray(LONGS, spins, i * WORDS + word).reinterpretAsShorts();
      ShortVector one = ShortVector.broadcast(SHORTS, (short) 1);
      // -1 where the spin stays and 0 where it flips.
      ShortVector stays =
          up.add(up)
              .sub(one)
              .mul(field)
              .add(allowance)
              .lanewise(VectorOperators.ASHR, Short.SIZE - 1);
      up.lanewise(VectorOperators.XOR, stays.add(one))
          .reinterpretAsLongs()
          .intoArray(spins, i * WORDS + word);
    }
  }
}

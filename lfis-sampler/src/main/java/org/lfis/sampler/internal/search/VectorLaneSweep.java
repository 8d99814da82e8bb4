package org.lfis.sampler.internal.search;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The sweep with one replica in each lane of a vector. */
final class VectorLaneSweep implements LaneSweep {
  private static final VectorSpecies<Short> SPECIES =
      ShortVector.SPECIES_PREFERRED.length() <= LANES
          ? ShortVector.SPECIES_PREFERRED
          : ShortVector.SPECIES_512;

  @Override
  public void sweep(Rows rows, short[] spins, short[] floors, long cursor) {
    for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
      sweepLanes(rows, spins, floors, cursor, lane);
    }
  }

  private static void sweepLanes(Rows rows, short[] spins, short[] floors, long cursor, int lane) {
    int[] start = rows.start();
    int[] column = rows.column();
    short[] weight = rows.weight();
    short[] fields = rows.field();
    byte[] shift = rows.shift();
    long noise = cursor;
    for (int i = 0; i < fields.length; i++) {
      noise = Noise.next(noise);
      ShortVector field = ShortVector.broadcast(SPECIES, fields[i]);
      for (int k = start[i], end = start[i + 1]; k < end; k++) {
        field =
            field.add(
                ShortVector.fromArray(SPECIES, spins, column[k] * LANES + lane)
                    .mul(ShortVector.broadcast(SPECIES, weight[k])));
      }
      ShortVector floor =
          ShortVector.fromArray(SPECIES, floors, Noise.place(noise) + lane)
              .lanewise(VectorOperators.ASHR, shift[i]);
      ShortVector spin = ShortVector.fromArray(SPECIES, spins, i * LANES + lane);
      spin.blend(spin.neg(), spin.mul(field).compare(VectorOperators.GE, floor))
          .intoArray(spins, i * LANES + lane);
    }
  }
}

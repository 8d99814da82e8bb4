package org.lfis.sampler.internal.search;

/** The sweep without vector instructions. */
final class ScalarLaneSweep implements LaneSweep {
  @Override
  public void sweep(Rows rows, short[] spins, short[] floors, long cursor) {
    int[] start = rows.start();
    int[] column = rows.column();
    short[] weight = rows.weight();
    long noise = cursor;
    for (int i = 0; i < start.length - 1; i++) {
      noise = Noise.next(noise);
      int place = Noise.place(noise);
      int shift = rows.shift()[i];
      for (int lane = 0; lane < LANES; lane++) {
        int field = rows.field()[i];
        for (int k = start[i]; k < start[i + 1]; k++) {
          field += weight[k] * spins[column[k] * LANES + lane];
        }
        int spin = spins[i * LANES + lane];
        // All ones where the spin stays; a branch here would often be mispredicted.
        int stays = (spin * field - (floors[place + lane] >> shift)) >> 31;
        spins[i * LANES + lane] = (short) (((2 * spin) & stays) - spin);
      }
    }
  }
}

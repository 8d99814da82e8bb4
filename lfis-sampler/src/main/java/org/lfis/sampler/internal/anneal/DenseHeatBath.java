package org.lfis.sampler.internal.anneal;

import java.util.Arrays;
import org.lfis.sampler.internal.flip.FixedPointIsing;

/**
 * {@link HeatBath} for full rows without the Vector API: stored fields, so that only a flip costs a
 * row.
 */
final class DenseHeatBath extends HeatBath {
  private final int[][] rows;

  DenseHeatBath(FixedPointIsing rounded) {
    super(rounded);
    rows = rounded.doubledRows();
  }

  /** For each lane its fields, and then the spins that those are for. */
  @Override
  int[][] newMemory() {
    int[][] memory = new int[2 * LANES][];
    Arrays.setAll(memory, i -> i < LANES ? base.clone() : new int[base.length]);
    return memory;
  }

  @Override
  void sweep(int from, int to, int[] ups, int[][] memory, long[] keys, float scale, int[] gains) {
    Arrays.fill(gains, 0);
    for (int lane = 0; lane < LANES; lane++) {
      int[] fields = memory[lane];
      int[] known = memory[LANES + lane];
      // Resampling may have put another particle in this lane.
      for (int site = 0; site < known.length; site++) {
        follow(site, ups[site * LANES + lane], known, fields);
      }
      for (int site = from; site < to; site++) {
        update(ups, site, lane, fields[site], keys[site], scale, gains);
        follow(site, ups[site * LANES + lane], known, fields);
      }
    }
  }

  private void follow(int site, int up, int[] known, int[] fields) {
    if (up != known[site]) {
      int sign = known[site] - up;
      int[] row = rows[site];
      known[site] = up;
      for (int other = 0; other < fields.length; other++) {
        fields[other] += sign * row[other];
      }
    }
  }
}

package org.lfis.sampler.internal.flip;

import static org.lfis.sampler.internal.flip.RateBounds.STRIPES;

import org.lfis.sampler.internal.vector.Twins;

/** The dense kernel's pass over all the spins, in scalar code. */
class BoundPass {

  private static final int DRILL_SPINS = 400;

  /** A call on scratch data, for {@link Twins}. */
  final Runnable drill() {
    RateBounds bounds = new RateBounds(DRILL_SPINS);
    int[] row = new int[bounds.fields.length];
    return () -> addAndSum(bounds, row, 1, 0);
  }

  /** {@link RateBounds#add}, and then new sums. No cost may be below the floor. */
  void addAndSum(RateBounds bounds, int[] row, int sign, int floor) {
    bounds.add(row, sign);
    int[] sums = bounds.sums;
    for (int site = 0; site < STRIPES; site++) {
      sums[site] = Float.floatToRawIntBits(bounds.bound(site, floor));
    }
    for (int site = STRIPES; site < sums.length; site++) {
      float before = Float.intBitsToFloat(sums[site - STRIPES]);
      sums[site] = Float.floatToRawIntBits(before + bounds.bound(site, floor));
    }
  }
}

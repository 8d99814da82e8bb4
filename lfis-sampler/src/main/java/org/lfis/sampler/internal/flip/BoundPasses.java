package org.lfis.sampler.internal.flip;

import static org.lfis.sampler.internal.flip.RateBounds.BARRED;
import static org.lfis.sampler.internal.flip.RateBounds.STRIPES;

import org.lfis.sampler.internal.vector.Twins;

/** The dense kernel's passes over all the spins, in scalar code. */
class BoundPasses {

  private static final int DRILL_SPINS = 400;

  /** A call of every pass on scratch data, for {@link Twins}. */
  final Runnable drill() {
    RateBounds bounds = new RateBounds(DRILL_SPINS);
    int[] row = new int[bounds.fields.length];
    return () -> {
      addAndSum(bounds, row, 1);
      sum(bounds, lowestCost(bounds));
    };
  }

  /** Recomputes the sums. No cost may be below the floor. */
  void sum(RateBounds bounds, int floor) {
    int[] sums = bounds.sums;
    for (int site = 0; site < STRIPES; site++) {
      sums[site] = Float.floatToRawIntBits(bounds.bound(site, floor));
    }
    for (int site = STRIPES; site < sums.length; site++) {
      float before = Float.intBitsToFloat(sums[site - STRIPES]);
      sums[site] = Float.floatToRawIntBits(before + bounds.bound(site, floor));
    }
  }

  /** {@link RateBounds#add}, then {@link #sum} with a floor of 0. */
  void addAndSum(RateBounds bounds, int[] row, int sign) {
    bounds.add(row, sign);
    sum(bounds, 0);
  }

  int lowestCost(RateBounds bounds) {
    int lowest = BARRED;
    for (int site = 0; site < bounds.fields.length; site++) {
      lowest = Math.min(lowest, bounds.cost(site));
    }
    return lowest;
  }
}

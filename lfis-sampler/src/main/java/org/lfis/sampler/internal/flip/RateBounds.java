package org.lfis.sampler.internal.flip;

import java.util.Arrays;
import org.lfis.model.internal.math.Maths;

/**
 * The dense kernel's local fields, and running sums of an upper bound on each spin's flip rate.
 *
 * <p>A rate is at most 2<sup>-t</sup>, where t is the flip's cost in bits, or 0 downhill. Writing
 * -t into a float's bit pattern interpolates linearly between powers of two, which lies above that
 * by at most 6.2% and needs no exponential. Sums run down {@link #STRIPES} fixed stripes, so any
 * vector width gives the same bits.
 */
final class RateBounds {
  static final int STRIPES = 16;
  static final int ONE_BITS = 0x3f800000;
  static final int BARRED = Integer.MAX_VALUE;

  /** Bounds stop falling at 2 to minus this power, short of the subnormal floats. */
  private static final int DEEPEST_BITS = 120;

  private static final int STEP_BITS = 15;
  private static final double FLOAT_OCTAVE = 0x1p23;

  final int[] fields;

  /** Minus each spin: times the field, that is half the energy a flip adds. */
  final int[] signs;

  /** The least cost that counts: 0 for a free spin, and {@link #BARRED} for tabu and padding. */
  final int[] gates;

  /**
   * Entry i is the float sum of the bounds of i, i - STRIPES, i - 2 STRIPES and so on. It is kept
   * as bits, which have the same order and are quicker to search.
   */
  final int[] sums;

  // t = (min(cost - floor, cap) >> shift) * slope / 2^23; each rounding raises the bound.
  int cap;
  int shift;
  int slope;

  RateBounds(int size) {
    fields = new int[padded(size)];
    signs = new int[fields.length];
    gates = new int[fields.length];
    sums = new int[fields.length];
    Arrays.fill(gates, size, gates.length, BARRED);
  }

  static int padded(int size) {
    return Math.max(1, (size + STRIPES - 1) / STRIPES) * STRIPES;
  }

  void setNatsPerUnit(double nats) {
    double bits = nats / Maths.LN_2;
    cap = bits > 0 ? (int) Math.min(DEEPEST_BITS / bits, 1 << 30) : 0;
    shift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(cap) - STEP_BITS);
    slope = (int) (Math.scalb(bits, shift) * FLOAT_OCTAVE);
  }

  int cost(int site) {
    return Math.max(fields[site] * signs[site], gates[site]);
  }

  /** A site's bound, relative to that of a flip whose cost is {@code floor}. */
  float bound(int site, int floor) {
    return Float.intBitsToFloat(ONE_BITS - (Math.min(cost(site) - floor, cap) >> shift) * slope);
  }

  /** Adds a row, times +1 or -1, to the fields. */
  void add(int[] row, int sign) {
    for (int site = 0; site < fields.length; site++) {
      fields[site] += sign * row[site];
    }
  }

  int lowestCost() {
    int lowest = BARRED;
    for (int site = 0; site < fields.length; site++) {
      lowest = Math.min(lowest, cost(site));
    }
    return lowest;
  }
}

package org.lfis.sampler.internal.flip;

import static org.lfis.sampler.internal.flip.RateBounds.ONE_BITS;
import static org.lfis.sampler.internal.flip.RateBounds.STRIPES;
import static org.lfis.sampler.internal.vector.Lanes.FLOATS;
import static org.lfis.sampler.internal.vector.Lanes.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** {@link BoundPass} on vector instructions, with the same bits. */
final class VectorBoundPass extends BoundPass {
  private static final int LANES = INTS.length();

  private VectorBoundPass() {}

  /** Typed as the superclass, so that verifying a caller does not load this class. */
  static BoundPass create() {
    return new VectorBoundPass();
  }

  @Override
  void addAndSum(RateBounds bounds, int[] row, int sign, int floor) {
    int[] fields = bounds.fields;
    int[] signs = bounds.signs;
    int[] gates = bounds.gates;
    int[] sums = bounds.sums;
    int cap = bounds.cap;
    int shift = bounds.shift;
    int descent = -bounds.slope;
    for (int stripe = 0; stripe < STRIPES; stripe += LANES) {
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int site = stripe; site < fields.length; site += STRIPES) {
        IntVector field =
            IntVector.fromArray(INTS, row, site)
                .mul(sign)
                .add(IntVector.fromArray(INTS, fields, site));
        field.intoArray(fields, site);
        sum =
            field
                .mul(IntVector.fromArray(INTS, signs, site))
                .max(IntVector.fromArray(INTS, gates, site))
                .sub(floor)
                .min(cap)
                .lanewise(VectorOperators.ASHR, shift)
                .mul(descent)
                .add(ONE_BITS)
                .reinterpretAsFloats()
                .add(sum);
        sum.reinterpretAsInts().intoArray(sums, site);
      }
    }
  }
}

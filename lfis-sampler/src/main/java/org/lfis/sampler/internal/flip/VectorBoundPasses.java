package org.lfis.sampler.internal.flip;

import static org.lfis.sampler.internal.flip.RateBounds.BARRED;
import static org.lfis.sampler.internal.flip.RateBounds.ONE_BITS;
import static org.lfis.sampler.internal.flip.RateBounds.STRIPES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link BoundPasses} on vector instructions, with the same bits. */
final class VectorBoundPasses extends BoundPasses {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > STRIPES
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
  private static final int LANES = INTS.length();

  private VectorBoundPasses() {}

  /** Typed as the superclass, so that verifying a caller does not load this class. */
  static BoundPasses create() {
    return new VectorBoundPasses();
  }

  @Override
  void sum(RateBounds bounds, int floor) {
    for (int stripe = 0; stripe < STRIPES; stripe += LANES) {
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int site = stripe; site < bounds.fields.length; site += STRIPES) {
        sum =
            IntVector.fromArray(INTS, bounds.fields, site)
                .mul(IntVector.fromArray(INTS, bounds.signs, site))
                .max(IntVector.fromArray(INTS, bounds.gates, site))
                .sub(floor)
                .min(bounds.cap)
                .lanewise(VectorOperators.ASHR, bounds.shift)
                .mul(-bounds.slope)
                .add(ONE_BITS)
                .reinterpretAsFloats()
                .add(sum);
        sum.reinterpretAsInts().intoArray(bounds.sums, site);
      }
    }
  }

  // The steps of sum() are written out again: a vector that crosses a call that the compiler
  // declines to inline is allocated on the heap.
  @Override
  void addAndSum(RateBounds bounds, int[] row, int sign) {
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

  @Override
  int lowestCost(RateBounds bounds) {
    IntVector lowest = IntVector.broadcast(INTS, BARRED);
    for (int site = 0; site < bounds.fields.length; site += LANES) {
      lowest =
          IntVector.fromArray(INTS, bounds.fields, site)
              .mul(IntVector.fromArray(INTS, bounds.signs, site))
              .max(IntVector.fromArray(INTS, bounds.gates, site))
              .min(lowest);
    }
    return lowest.reduceLanes(VectorOperators.MIN);
  }
}

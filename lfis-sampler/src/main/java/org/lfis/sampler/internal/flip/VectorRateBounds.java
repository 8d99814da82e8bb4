package org.lfis.sampler.internal.flip;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link RateBounds} on vector instructions, with the same bits. */
final class VectorRateBounds extends RateBounds {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > STRIPES
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);

  private VectorRateBounds(int size) {
    super(size);
  }

  /** Typed as the superclass, so that verifying a caller does not load this class. */
  static RateBounds create(int size) {
    return new VectorRateBounds(size);
  }

  @Override
  void add(int[] row, int sign) {
    for (int site = 0; site < fields.length; site += INTS.length()) {
      IntVector.fromArray(INTS, row, site)
          .mul(sign)
          .add(IntVector.fromArray(INTS, fields, site))
          .intoArray(fields, site);
    }
  }

  @Override
  void sum(int floor) {
    for (int stripe = 0; stripe < STRIPES; stripe += INTS.length()) {
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int site = stripe; site < fields.length; site += STRIPES) {
        sum =
            IntVector.fromArray(INTS, fields, site)
                .mul(IntVector.fromArray(INTS, signs, site))
                .max(IntVector.fromArray(INTS, gates, site))
                .sub(floor)
                .min(cap)
                .lanewise(VectorOperators.ASHR, shift)
                .mul(-slope)
                .add(ONE_BITS)
                .reinterpretAsFloats()
                .add(sum);
        sum.reinterpretAsInts().intoArray(sums, site);
      }
    }
  }

  // The steps of sum() are written out again: a vector that crosses a call that the compiler
  // declines to inline is allocated on the heap.
  @Override
  void addAndSum(int[] row, int sign) {
    int highest = cap;
    int places = shift;
    int descent = -slope;
    for (int stripe = 0; stripe < STRIPES; stripe += INTS.length()) {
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
                .min(highest)
                .lanewise(VectorOperators.ASHR, places)
                .mul(descent)
                .add(ONE_BITS)
                .reinterpretAsFloats()
                .add(sum);
        sum.reinterpretAsInts().intoArray(sums, site);
      }
    }
  }

  @Override
  int lowestCost() {
    IntVector lowest = IntVector.broadcast(INTS, BARRED);
    for (int site = 0; site < fields.length; site += INTS.length()) {
      lowest =
          IntVector.fromArray(INTS, fields, site)
              .mul(IntVector.fromArray(INTS, signs, site))
              .max(IntVector.fromArray(INTS, gates, site))
              .min(lowest);
    }
    return lowest.reduceLanes(VectorOperators.MIN);
  }
}

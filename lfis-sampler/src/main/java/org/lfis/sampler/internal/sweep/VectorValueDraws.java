package org.lfis.sampler.internal.sweep;

import static org.lfis.sampler.internal.sweep.HeatBath.C1;
import static org.lfis.sampler.internal.sweep.HeatBath.C2;
import static org.lfis.sampler.internal.sweep.HeatBath.C3;
import static org.lfis.sampler.internal.sweep.HeatBath.C4;
import static org.lfis.sampler.internal.sweep.HeatBath.C5;
import static org.lfis.sampler.internal.sweep.HeatBath.C6;
import static org.lfis.sampler.internal.sweep.HeatBath.ROUNDER;
import static org.lfis.sampler.internal.vector.Lanes.FLOATS;
import static org.lfis.sampler.internal.vector.Lanes.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** {@link ValueDraws} on vector instructions. */
final class VectorValueDraws extends ValueDraws {

  private VectorValueDraws() {}

  /** Typed as the superclass, so that verifying a caller does not load this class. */
  static ValueDraws create() {
    return new VectorValueDraws();
  }

  @Override
  void draw(Scratchpad pad, int values) {
    int count = pad.drawn().length;
    for (int first = 0; first < count; first += INTS.length()) {
      weigh(pad, first, count, values * count);
    }
    for (int first = 0; first < count; first += INTS.length()) {
      choose(pad, first, count, (values - 1) * count);
    }
  }

  private static void weigh(Scratchpad pad, int first, int count, int end) {
    int[] energies = pad.energies();
    IntVector least = IntVector.fromArray(INTS, energies, first);
    for (int at = first + count; at < end; at += count) {
      least = least.min(IntVector.fromArray(INTS, energies, at));
    }
    FloatVector scale = FloatVector.fromArray(FLOATS, pad.scales(), first);
    FloatVector total = FloatVector.zero(FLOATS);
    for (int at = first, value = 0;
        at < end;
        at += count) { // As ints, negative floats are ordered by their size.
      FloatVector bits =
          ((FloatVector)
                  IntVector.fromArray(INTS, energies, at)
                      .sub(least)
                      .convert(VectorOperators.I2F, 0))
              .mul(scale)
              .reinterpretAsInts()
              .min(Float.floatToRawIntBits(-FROZEN))
              .reinterpretAsFloats();
      FloatVector shifted = bits.add(ROUNDER);
      FloatVector r = bits.sub(shifted.sub(ROUNDER));
      FloatVector square = r.mul(r);
      FloatVector series =
          r.mul(C1)
              .add(1)
              .add(r.mul(C3).add(C2).mul(square))
              .add(r.mul(C5).add(C4).add(square.mul(C6)).mul(square.mul(square)));
      total =
          total.add(
              series
                  .reinterpretAsInts()
                  .add(
                      shifted
                          .reinterpretAsInts()
                          .lanewise(VectorOperators.LSHL, HeatBath.MANTISSA_BITS))
                  .reinterpretAsFloats()
                  .mul(pad.factors()[value++]));
      total.intoArray(pad.sums(), at);
    }
  }

  private static void choose(Scratchpad pad, int first, int count, int last) {
    FloatVector point =
        FloatVector.fromArray(FLOATS, pad.sums(), last + first)
            .mul(FloatVector.fromArray(FLOATS, pad.points(), first));
    IntVector value = IntVector.zero(INTS);
    for (int at = first; at < last; at += count) {
      value =
          value.add(
              FloatVector.fromArray(FLOATS, pad.sums(), at)
                  .sub(point)
                  .reinterpretAsInts()
                  .lanewise(VectorOperators.LSHR, 31));
    }
    value.intoArray(pad.drawn(), first);
  }
}

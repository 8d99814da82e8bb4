package org.lfis.sampler.internal.sweep;

import static org.lfis.sampler.internal.vector.Lanes.FLOATS;
import static org.lfis.sampler.internal.vector.Lanes.INTS;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * {@link HeatBath} on vector instructions. Vectors pass between its two steps through an array,
 * since one that crosses a call that is not inlined goes to the heap.
 */
final class VectorHeatBath extends HeatBath {
  private static final int WIDTH = INTS.length();
  private static final int[] LANE_NUMBERS = IntStream.range(0, LANES).toArray();

  private VectorHeatBath() {}

  /** Typed as the superclass, so that verifying a caller does not load this class. */
  static HeatBath create() {
    return new VectorHeatBath();
  }

  @Override
  void sweep(LaneTerms terms, int from, int to, int[] ups, Scratchpad pad) {
    Arrays.fill(pad.gains(), 0);
    int[] fields = new int[LANES];
    for (int turn = from; turn < to; turn++) {
      multiply(terms, turn, ups);
      for (int lane = 0; lane < LANES; lane += 2 * WIDTH) {
        sumFields(terms, turn, lane, ups, fields);
      }
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        update(terms.spins[turn], lane, ups, fields, pad);
      }
    }
  }

  private static void sumFields(LaneTerms terms, int turn, int lane, int[] ups, int[] fields) {
    int[] places = terms.places;
    int[] weights = terms.weights;
    IntVector a = IntVector.broadcast(INTS, terms.base[turn]);
    IntVector b = a;
    for (int k = terms.start[turn], end = terms.start[turn + 1]; k < end; k++) {
      IntVector weight = IntVector.broadcast(INTS, weights[k]);
      int at = places[k] + lane;
      a = a.add(IntVector.fromArray(INTS, ups, at).and(weight));
      b = b.add(IntVector.fromArray(INTS, ups, at + WIDTH).and(weight));
    }
    a.intoArray(fields, lane);
    b.intoArray(fields, lane + WIDTH);
  }

  private static void update(int site, int lane, int[] ups, int[] fields, Scratchpad pad) {
    int at = site * LANES + lane;
    long key = pad.keys()[site];
    int pull = pad.pulls()[site];
    float[] scales = pad.scales();
    int[] gains = pad.gains();
    IntVector field = IntVector.fromArray(INTS, fields, lane);
    IntVector cost =
        ((FloatVector) field.convert(VectorOperators.I2F, 0))
            .mul(FloatVector.fromArray(FLOATS, scales, lane))
            .sub(FloatVector.fromArray(FLOATS, scales, LANES + lane).mul((float) pull))
            .reinterpretAsInts();
    FloatVector bits =
        cost.and(Integer.MAX_VALUE).min(Float.floatToRawIntBits(FROZEN)).reinterpretAsFloats();
    FloatVector shifted = bits.add(ROUNDER);
    FloatVector r = bits.sub(shifted.sub(ROUNDER));
    FloatVector square = r.mul(r);
    FloatVector series =
        r.mul(C1)
            .add(1)
            .add(r.mul(C3).add(C2).mul(square))
            .add(r.mul(C5).add(C4).add(square.mul(C6)).mul(square.mul(square)));
    FloatVector odds =
        series
            .reinterpretAsInts()
            .add(shifted.reinterpretAsInts().lanewise(VectorOperators.LSHL, MANTISSA_BITS))
            .reinterpretAsFloats();
    IntVector draw =
        IntVector.fromArray(INTS, LANE_NUMBERS, lane)
            .mul((int) (key >> 32))
            .add((int) key)
            .lanewise(VectorOperators.LSHR, 1);
    IntVector up =
        ((FloatVector) draw.convert(VectorOperators.I2F, 0))
            .add(0.5f)
            .mul(odds.add(1))
            .sub(DRAWS)
            .reinterpretAsInts()
            .lanewise(VectorOperators.XOR, cost)
            .lanewise(VectorOperators.ASHR, 31);
    IntVector rise = IntVector.fromArray(INTS, ups, at).sub(up);
    up.intoArray(ups, at);
    IntVector gain = field.mul(rise);
    gain.lanewise(VectorOperators.ASHR, SPLIT)
        .add(IntVector.fromArray(INTS, gains, lane))
        .intoArray(gains, lane);
    gain.and(LOW_BITS)
        .add(IntVector.fromArray(INTS, gains, LANES + lane))
        .intoArray(gains, LANES + lane);
    rise.mul(pull)
        .add(IntVector.fromArray(INTS, gains, 2 * LANES + lane))
        .intoArray(gains, 2 * LANES + lane);
  }
}

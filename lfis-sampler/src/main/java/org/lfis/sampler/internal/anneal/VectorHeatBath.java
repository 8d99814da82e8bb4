package org.lfis.sampler.internal.anneal;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.lfis.sampler.internal.flip.FixedPointIsing;

/** {@link HeatBath} on vector instructions, two vectors of lanes at a time. */
final class VectorHeatBath extends HeatBath {
  private static final int HALF = LANES / 2;
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > HALF
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;

  private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
  private static final int[] LANE_NUMBERS = IntStream.range(0, LANES).toArray();

  private VectorHeatBath(FixedPointIsing rounded) {
    super(rounded);
  }

  /** Typed as the superclass, so that verifying a caller does not load this class. */
  static HeatBath create(FixedPointIsing rounded) {
    return new VectorHeatBath(rounded);
  }

  @Override
  void sweep(int from, int to, int[] ups, int[][] memory, long[] keys, float scale, int[] gains) {
    Arrays.fill(gains, 0);
    int[] fields = new int[LANES];
    float[] odds = new float[LANES];
    for (int site = from; site < to; site++) {
      for (int lane = 0; lane < HALF; lane += INTS.length()) {
        sumFields(site, lane, ups, fields);
      }
      for (int lane = 0; lane < LANES; lane += INTS.length()) {
        findOdds(lane, fields, scale, odds);
        update(site * LANES + lane, lane, ups, fields, odds, keys[site], gains);
      }
    }
  }

  // Vectors pass through arrays: one that crosses a call that is not inlined goes to the heap.
  private void sumFields(int site, int lane, int[] ups, int[] fields) {
    IntVector first = IntVector.broadcast(INTS, base[site]);
    IntVector second = first;
    for (int k = start[site], end = start[site + 1]; k < end; k++) {
      IntVector weight = IntVector.broadcast(INTS, weights[k]);
      first = first.add(IntVector.fromArray(INTS, ups, places[k] + lane).and(weight));
      second = second.add(IntVector.fromArray(INTS, ups, places[k] + lane + HALF).and(weight));
    }
    first.intoArray(fields, lane);
    second.intoArray(fields, lane + HALF);
  }

  private static void findOdds(int lane, int[] fields, float scale, float[] odds) {
    FloatVector bits =
        ((FloatVector)
                IntVector.fromArray(INTS, fields, lane).abs().convert(VectorOperators.I2F, 0))
            .mul(scale)
            .reinterpretAsInts()
            .min(Float.floatToRawIntBits(FROZEN))
            .reinterpretAsFloats();
    FloatVector shifted = bits.add(ROUNDER);
    FloatVector r = bits.sub(shifted.sub(ROUNDER));
    FloatVector series =
        r.mul(C6).add(C5).mul(r).add(C4).mul(r).add(C3).mul(r).add(C2).mul(r).add(C1).mul(r).add(1);
    series
        .reinterpretAsInts()
        .add(shifted.reinterpretAsInts().lanewise(VectorOperators.LSHL, MANTISSA_BITS))
        .reinterpretAsFloats()
        .intoArray(odds, lane);
  }

  private static void update(
      int at, int lane, int[] ups, int[] fields, float[] odds, long key, int[] gains) {
    IntVector field = IntVector.fromArray(INTS, fields, lane);
    IntVector draw =
        IntVector.fromArray(INTS, LANE_NUMBERS, lane)
            .mul((int) (key >> 32))
            .add((int) key)
            .lanewise(VectorOperators.LSHR, 1);
    IntVector up =
        ((FloatVector) draw.convert(VectorOperators.I2F, 0))
            .add(0.5f)
            .mul(FloatVector.fromArray(FLOATS, odds, lane).add(1))
            .sub(DRAWS)
            .reinterpretAsInts()
            .lanewise(VectorOperators.XOR, field)
            .lanewise(VectorOperators.ASHR, 31);
    IntVector gain = field.and(up).sub(field.and(IntVector.fromArray(INTS, ups, at)));
    up.intoArray(ups, at);
    gain.lanewise(VectorOperators.ASHR, SPLIT)
        .add(IntVector.fromArray(INTS, gains, lane))
        .intoArray(gains, lane);
    gain.and(LOW_BITS)
        .add(IntVector.fromArray(INTS, gains, LANES + lane))
        .intoArray(gains, LANES + lane);
  }
}

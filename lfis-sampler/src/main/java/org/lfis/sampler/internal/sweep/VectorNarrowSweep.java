package org.lfis.sampler.internal.sweep;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link NarrowSweep} on vector instructions, four vectors of lanes at a time. They are spelt out,
 * since a vector that crosses a call that is not inlined goes to the heap.
 */
final class VectorNarrowSweep extends NarrowSweep {
  private static final VectorSpecies<Short> SHORTS =
      ShortVector.SPECIES_PREFERRED.length() > LANES / 4
          ? ShortVector.SPECIES_256
          : ShortVector.SPECIES_PREFERRED;
  private static final int WIDTH = SHORTS.length();

  private VectorNarrowSweep() {}

  /** Typed as the superclass, so that verifying a caller does not load this class. */
  static NarrowSweep create() {
    return new VectorNarrowSweep();
  }

  @Override
  void sweep(LaneTerms terms, int from, int to, short[] ups, Scratchpad pad) {
    for (int lane = 0; lane < LANES; lane += 4 * WIDTH) {
      sweep(terms, from, to, lane, ups, pad);
    }
  }

  private static void multiply(int[][] products, int spare, int lane, short[] ups) {
    for (int k = 0; k < products.length; k++) {
      ShortVector a = ShortVector.zero(SHORTS);
      ShortVector b = a;
      ShortVector c = a;
      ShortVector d = a;
      for (int place : products[k]) {
        int at = place + lane;
        a = a.lanewise(VectorOperators.XOR, ShortVector.fromArray(SHORTS, ups, at));
        b = b.lanewise(VectorOperators.XOR, ShortVector.fromArray(SHORTS, ups, at + WIDTH));
        c = c.lanewise(VectorOperators.XOR, ShortVector.fromArray(SHORTS, ups, at + 2 * WIDTH));
        d = d.lanewise(VectorOperators.XOR, ShortVector.fromArray(SHORTS, ups, at + 3 * WIDTH));
      }
      int row = spare + k * LANES + lane;
      a.intoArray(ups, row);
      b.intoArray(ups, row + WIDTH);
      c.intoArray(ups, row + 2 * WIDTH);
      d.intoArray(ups, row + 3 * WIDTH);
    }
  }

  private static void sweep(
      LaneTerms terms, int from, int to, int lane, short[] ups, Scratchpad pad) {
    short[] allowances = pad.allowances();
    int[] windows = pad.windows();
    short[] slacks = pad.slacks();
    short[] gains = pad.gains();
    int[] places = terms.places;
    int[] weights = terms.weights;
    ShortVector none = ShortVector.zero(SHORTS);
    ShortVector all = ShortVector.broadcast(SHORTS, (short) -1);
    ShortVector sumA = ShortVector.fromArray(SHORTS, gains, lane);
    ShortVector highA = ShortVector.fromArray(SHORTS, gains, LANES + lane);
    ShortVector sumB = ShortVector.fromArray(SHORTS, gains, lane + WIDTH);
    ShortVector highB = ShortVector.fromArray(SHORTS, gains, LANES + lane + WIDTH);
    ShortVector sumC = ShortVector.fromArray(SHORTS, gains, lane + 2 * WIDTH);
    ShortVector highC = ShortVector.fromArray(SHORTS, gains, LANES + lane + 2 * WIDTH);
    ShortVector sumD = ShortVector.fromArray(SHORTS, gains, lane + 3 * WIDTH);
    ShortVector highD = ShortVector.fromArray(SHORTS, gains, LANES + lane + 3 * WIDTH);
    for (int turn = from; turn < to; turn++) {
      if (terms.products[turn].length > 0) {
        multiply(terms.products[turn], terms.sites * LANES, lane, ups);
      }
      ShortVector a = ShortVector.broadcast(SHORTS, (short) terms.base[turn]);
      ShortVector b = a;
      ShortVector c = a;
      ShortVector d = a;
      for (int k = terms.start[turn], end = terms.start[turn + 1]; k != end; k++) {
        ShortVector weight = ShortVector.broadcast(SHORTS, (short) weights[k]);
        int at = places[k] + lane;
        a = a.add(ShortVector.fromArray(SHORTS, ups, at).and(weight));
        b = b.add(ShortVector.fromArray(SHORTS, ups, at + WIDTH).and(weight));
        c = c.add(ShortVector.fromArray(SHORTS, ups, at + 2 * WIDTH).and(weight));
        d = d.add(ShortVector.fromArray(SHORTS, ups, at + 3 * WIDTH).and(weight));
      }
      int row = terms.spins[turn] * LANES + lane;
      ShortVector slack = ShortVector.broadcast(SHORTS, slacks[turn]);
      int window = windows[turn] + lane;
      ShortVector up, flip;

      up = ShortVector.fromArray(SHORTS, ups, row);
      a = a.lanewise(VectorOperators.XOR, up).sub(up);
      flip = none.blend(all, a.sub(slack).lt(ShortVector.fromArray(SHORTS, allowances, window)));
      up.lanewise(VectorOperators.XOR, flip).intoArray(ups, row);
      a = a.and(flip);
      sumA = sumA.add(a);
      highA = highA.add(a.lanewise(VectorOperators.ASHR, Byte.SIZE));

      up = ShortVector.fromArray(SHORTS, ups, row + WIDTH);
      b = b.lanewise(VectorOperators.XOR, up).sub(up);
      flip =
          none.blend(
              all, b.sub(slack).lt(ShortVector.fromArray(SHORTS, allowances, window + WIDTH)));
      up.lanewise(VectorOperators.XOR, flip).intoArray(ups, row + WIDTH);
      b = b.and(flip);
      sumB = sumB.add(b);
      highB = highB.add(b.lanewise(VectorOperators.ASHR, Byte.SIZE));

      up = ShortVector.fromArray(SHORTS, ups, row + 2 * WIDTH);
      c = c.lanewise(VectorOperators.XOR, up).sub(up);
      flip =
          none.blend(
              all, c.sub(slack).lt(ShortVector.fromArray(SHORTS, allowances, window + 2 * WIDTH)));
      up.lanewise(VectorOperators.XOR, flip).intoArray(ups, row + 2 * WIDTH);
      c = c.and(flip);
      sumC = sumC.add(c);
      highC = highC.add(c.lanewise(VectorOperators.ASHR, Byte.SIZE));

      up = ShortVector.fromArray(SHORTS, ups, row + 3 * WIDTH);
      d = d.lanewise(VectorOperators.XOR, up).sub(up);
      flip =
          none.blend(
              all, d.sub(slack).lt(ShortVector.fromArray(SHORTS, allowances, window + 3 * WIDTH)));
      up.lanewise(VectorOperators.XOR, flip).intoArray(ups, row + 3 * WIDTH);
      d = d.and(flip);
      sumD = sumD.add(d);
      highD = highD.add(d.lanewise(VectorOperators.ASHR, Byte.SIZE));
    }
    sumA.intoArray(gains, lane);
    highA.intoArray(gains, LANES + lane);
    sumB.intoArray(gains, lane + WIDTH);
    highB.intoArray(gains, LANES + lane + WIDTH);
    sumC.intoArray(gains, lane + 2 * WIDTH);
    highC.intoArray(gains, LANES + lane + 2 * WIDTH);
    sumD.intoArray(gains, lane + 3 * WIDTH);
    highD.intoArray(gains, LANES + lane + 3 * WIDTH);
  }
}

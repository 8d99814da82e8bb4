package org.lfis.sampler.internal.sweep;

import static org.lfis.sampler.internal.vector.Lanes.INTS;

import jdk.incubator.vector.IntVector;

/** {@link RowSums} on vector instructions. */
final class VectorRowSums extends RowSums {

  private VectorRowSums() {}

  /** Typed as the superclass, so that verifying a caller does not load this class. */
  static RowSums create() {
    return new VectorRowSums();
  }

  @Override
  void add(int[] row, int[] fields, int at) {
    for (int k = 0; k < row.length; k += INTS.length()) {
      IntVector.fromArray(INTS, fields, at + k)
          .add(IntVector.fromArray(INTS, row, k))
          .intoArray(fields, at + k);
    }
  }

  @Override
  void subtract(int[] row, int[] fields, int at) {
    for (int k = 0; k < row.length; k += INTS.length()) {
      IntVector.fromArray(INTS, fields, at + k)
          .sub(IntVector.fromArray(INTS, row, k))
          .intoArray(fields, at + k);
    }
  }

  @Override
  void exchange(int[] a, int[] b, int[] c, int[] d, int[] fields, int at) {
    for (int k = 0; k < a.length; k += INTS.length()) {
      IntVector.fromArray(INTS, fields, at + k)
          .add(IntVector.fromArray(INTS, a, k))
          .add(IntVector.fromArray(INTS, b, k))
          .sub(IntVector.fromArray(INTS, c, k))
          .sub(IntVector.fromArray(INTS, d, k))
          .intoArray(fields, at + k);
    }
  }

  @Override
  void move(int[] out, int from, int[] in, int to, int[] fields) {
    for (int k = 0; k < out.length; k += INTS.length()) {
      IntVector.fromArray(INTS, fields, from + k)
          .sub(IntVector.fromArray(INTS, out, k))
          .intoArray(fields, from + k);
      IntVector.fromArray(INTS, fields, to + k)
          .add(IntVector.fromArray(INTS, in, k))
          .intoArray(fields, to + k);
    }
  }
}

package org.lfis.sampler.internal.sweep;

import java.util.Arrays;

/** How rounded fields stand in an array of ints. Sums of rows are the same additions either way. */
enum Packing {
  /** Two fields of 16 bits to an int, each raised so that it never borrows from the other. */
  PAIRS(1, Short.MAX_VALUE),

  SINGLES(0, HeatBath.MOST);

  private static final int RAISE = 1 << (Short.SIZE - 1);

  private final int shift;

  /** The largest field. */
  final int most;

  Packing(int shift, int most) {
    this.shift = shift;
    this.most = most;
  }

  /** The int that holds a field. */
  int place(int index) {
    return index >> shift;
  }

  /** The length of a row of so many fields. */
  int length(int fields) {
    return RowSums.padded(place(fields - 1) + 1);
  }

  /** Fields that are all 0. */
  int[] zeros(int length) {
    int[] fields = new int[length];
    Arrays.fill(fields, shift * (RAISE << Short.SIZE | RAISE));
    return fields;
  }

  /** What to add to a field's int to raise the field by some units. */
  int scaled(int index, int units) {
    return units << ((index & shift) * Short.SIZE);
  }

  /** A field of the int at a place. */
  int read(int word, int index) {
    return shift == 0 ? word : (char) (word >> ((index & 1) * Short.SIZE)) - RAISE;
  }
}

package org.lfis.sampler.internal.sweep;

import java.util.List;

/** Adds rows of couplings to stored fields. Integers give the vector twin the same bits. */
class RowSums {
  /** The length of every row is a multiple of this. */
  static final int STRIPE = 16;

  static int padded(int length) {
    return (length + STRIPE - 1) / STRIPE * STRIPE;
  }

  /** The places vary, as real ones do: at a known place the JIT compiler vectorises scalar code. */
  Runnable drill() {
    int[] fields = new int[40 * STRIPE];
    List<int[]> rows = List.of(new int[4 * STRIPE], new int[32 * STRIPE]);
    return () -> {
      for (int[] row : rows) {
        int at = STRIPE + row[0];
        add(row, fields, at);
        subtract(row, fields, at);
        exchange(row, row, row, row, fields, at);
        move(row, at, row, at + row[1], fields);
      }
    };
  }

  void add(int[] row, int[] fields, int at) {
    for (int k = 0; k < row.length; k++) {
      fields[at + k] += row[k];
    }
  }

  void subtract(int[] row, int[] fields, int at) {
    for (int k = 0; k < row.length; k++) {
      fields[at + k] -= row[k];
    }
  }

  /** Adds two rows and subtracts two, all of one length, in a single pass over the fields. */
  void exchange(int[] a, int[] b, int[] c, int[] d, int[] fields, int at) {
    for (int k = 0; k < a.length; k++) {
      fields[at + k] += (a[k] + b[k]) - (c[k] + d[k]);
    }
  }

  /** Subtracts one row and adds another of the same length, at the same place or clear of it. */
  void move(int[] out, int from, int[] in, int to, int[] fields) {
    subtract(out, fields, from);
    add(in, fields, to);
  }
}

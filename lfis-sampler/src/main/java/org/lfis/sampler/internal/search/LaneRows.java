package org.lfis.sampler.internal.search;

import static org.lfis.sampler.internal.search.LaneSweep.LARGEST_FIELD;
import static org.lfis.sampler.internal.search.LaneSweep.WORDS;

import java.util.Arrays;

/**
 * A graph in 16-bit integers. Row r is that of spin {@code spin[r]}, and has three runs of entries.
 * Those of the first weigh {@code step[r]} and those of the second its negative, so that they need
 * only be counted; the third has any weights. The local field is {@code base[r]}, plus a step for
 * each neighbour that is up in the first run or down in the second, plus the weights of those that
 * are up in the third.
 *
 * @param place for each entry, the first word of the neighbour. {@link #END} closes each run, since
 *     the compiler would set up a counted loop at more than the cost of its few turns
 * @param negatives the length of the second run, unsigned
 * @param shift the bits by which a row is scaled down to stay in bounds
 */
record LaneRows(
    int[] spin,
    short[] base,
    short[] step,
    byte[] negatives,
    int[] place,
    short[] weight,
    byte[] shift) {
  static final int RUNS = 3;
  static final int END = -1;

  /** A count must fit into a byte. */
  private static final int MOST_COUNTED = 255;

  private static final int LARGEST_SHIFT = Short.SIZE - 1;

  /** Rounds a graph to so many units for an energy of 1. */
  static LaneRows of(SpinGraph graph, double units) {
    int size = graph.size();
    int entries = graph.weight().length;
    byte[] runs = new byte[entries];
    // Rows of one shape stand together, so that the processor can predict where each run ends.
    long[] order = new long[size];
    for (int i = 0; i < size; i++) {
      order[i] = (long) dealIntoRuns(graph, i, runs) << Integer.SIZE | i;
    }
    Arrays.sort(order);
    LaneRows rows =
        new LaneRows(
            new int[size],
            new short[size],
            new short[size],
            new byte[size],
            new int[entries + RUNS * size],
            new short[entries + RUNS * size],
            new byte[size]);
    for (int row = 0, entry = 0; row < size; row++) {
      rows.spin[row] = (int) order[row];
      entry = rows.fill(row, entry, graph, runs, units);
    }
    return rows;
  }

  /** Gives each of a spin's entries its run, and returns a key for the runs' lengths. */
  private static int dealIntoRuns(SpinGraph graph, int i, byte[] runs) {
    int first = graph.start()[i];
    int end = graph.start()[i + 1];
    double least = Double.POSITIVE_INFINITY;
    int equals = 0;
    for (int k = first; k < end; k++) {
      double magnitude = Math.abs(graph.weight()[k]);
      equals = magnitude < least ? 1 : equals + (magnitude == least ? 1 : 0);
      least = Math.min(least, magnitude);
    }
    int[] lengths = new int[RUNS];
    for (int k = first; k < end; k++) {
      double weight = graph.weight()[k];
      boolean counted =
          equals > 1 && Math.abs(weight) == least && lengths[0] + lengths[1] < MOST_COUNTED;
      runs[k] = (byte) (!counted ? 2 : weight > 0 ? 0 : 1);
      lengths[runs[k]]++;
    }
    return (Math.min(lengths[2], MOST_COUNTED) << Byte.SIZE | lengths[1]) << Byte.SIZE | lengths[0];
  }

  /** Writes a row from an entry on, and returns the entry after it. */
  private int fill(int row, int first, SpinGraph graph, byte[] runs, double units) {
    int i = spin[row];
    int bits = Math.max(0, Math.getExponent(graph.reach(i) * units / LARGEST_FIELD) + 1);
    double factor = Math.scalb(units, -bits);
    shift[row] = (byte) Math.min(bits, LARGEST_SHIFT);
    // Rounding towards zero keeps the row's reach in bounds.
    int lowest = (int) (graph.field()[i] * factor);
    int entry = first;
    for (int run = 0; run < RUNS; run++) {
      for (int k = graph.start()[i]; k < graph.start()[i + 1]; k++) {
        if (runs[k] == run) {
          int coupling = (int) (graph.weight()[k] * (run == 1 ? -factor : factor));
          lowest -= coupling;
          negatives[row] += (byte) (run == 1 ? 1 : 0);
          step[row] = run < 2 ? (short) (2 * coupling) : step[row];
          weight[entry] = (short) (2 * coupling);
          place[entry++] = graph.column()[k] * WORDS;
        }
      }
      place[entry++] = END;
    }
    base[row] = (short) lowest;
    return entry;
  }
}

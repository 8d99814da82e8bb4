package org.lfis.sampler.internal.guide;

import java.util.List;

/**
 * How particles take one variable. A particle is a few words that pack just those earlier values
 * which later steps read, so particles with equal words have the same future.
 *
 * @param field where the variable's value goes; its mask is 0 when no later step reads it
 * @param keep for each word, the bits that are still read afterwards
 * @param merges whether some value is forgotten here, so that particles can become equal
 */
record Step(
    int variable, int size, List<Lookup> lookups, Field field, long[] keep, boolean merges) {
  /** A place in a particle's words. */
  record Field(int word, int shift, long mask) {}

  /** A table of log increments with this step's variable last, and where its others are packed. */
  record Lookup(double[] values, Field[] fields, int[] strides) {
    int row(long[] particles, int at) {
      int row = 0;
      for (int i = 0; i < fields.length; i++) {
        Field field = fields[i];
        row += strides[i] * (int) ((particles[at + field.word()] >>> field.shift()) & field.mask());
      }
      return row;
    }
  }
}

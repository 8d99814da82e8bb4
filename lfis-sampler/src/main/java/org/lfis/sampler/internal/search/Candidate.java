package org.lfis.sampler.internal.search;

import java.util.Arrays;
import java.util.Comparator;

/** A state, which nobody changes, and its energy. */
public record Candidate(int[] state, double energy) {
  /** Lowest energy first; the states break ties, so that the order is total. */
  public static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(Candidate::energy)
          .thenComparing(Candidate::state, Arrays::compare);
}

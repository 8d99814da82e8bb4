package org.lfis.weighting.internal.estimate;

/** What an estimate rests on, and so the most that can be said for it. */
public enum Basis {
  /** A proof. */
  EXACT,
  /** A proof for some quantities, and independent exact draws for the rest. */
  EXACT_DRAWS,
  /** Random draws, with an error bar. */
  SAMPLED,
  /** Neither: an approximation, or the best state that a search met. */
  HEURISTIC
}

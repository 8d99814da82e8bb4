package org.lfis.parallel;

import java.util.Locale;

/** How far a result can be trusted. */
public enum Status {
  /** Right, up to rounding. */
  EXACT,
  /** Every check passed: the truth should lie within a few standard errors. */
  CONVERGED,
  /** Do not trust the error bar. A sampled ln Z is probably too low. */
  UNCONVERGED,
  /** An answer with no error bar: belief propagation's, or a best state that is not proven best. */
  APPROXIMATE;

  /** Returns the name that the command line uses. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

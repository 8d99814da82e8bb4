package org.lfis.sampler;

/** How likely a chain is to make a flip that changes the energy by ΔE. */
public enum Rates {
  /** The Gibbs conditional of the new value, as in the paper's Eq. 5. */
  GIBBS,
  /** min(1, exp(-βΔE)), with the variable's other values proposed at equal odds. */
  METROPOLIS
}

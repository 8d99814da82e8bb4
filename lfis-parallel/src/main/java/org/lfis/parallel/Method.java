package org.lfis.parallel;

import java.util.Locale;

/** A way to answer a question about a model. Later releases may add more. */
public enum Method {
  /** Exact when that is cheap, else the estimator that short pilots favour. */
  AUTO,
  /** Large-Flip Importance Sampling, as in the paper. */
  LFIS,
  /** LFIS that sums the best visited states exactly and samples the rest. */
  STRATIFIED,
  /** Annealed sequential Monte Carlo, with resampling. */
  SMC,
  /** Annealed importance sampling. */
  AIS,
  /** Particles built one variable at a time, guided by mini-bucket elimination. */
  GUIDED,
  /** Enumeration or variable elimination. */
  EXACT,
  /** Damped loopy belief propagation. */
  BP,
  /** The N-Fold Way. */
  NFW,
  /** Event-driven annealing. */
  EDA,
  /** Single-site Gibbs sampling. */
  GIBBS,
  /** The general-purpose optimiser. */
  SEARCH,
  /** Non-reversible parallel tempering, with a ladder that tunes itself. */
  TEMPERING,
  /** Large flips find valleys, and anneals from a fit to each weigh them. */
  BRIDGED;

  /** Returns the name that the command line uses. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

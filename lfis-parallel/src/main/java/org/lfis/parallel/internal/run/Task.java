package org.lfis.parallel.internal.run;

/** The question that a run answers. */
public enum Task {
  LOG_Z,
  /** With the energy's mean and variance, and the caller's expectations. */
  MARGINALS,
  SAMPLES,
  OPTIMUM
}

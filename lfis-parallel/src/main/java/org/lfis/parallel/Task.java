package org.lfis.parallel;

/** The question that a run answers. */
enum Task {
  LOG_Z,
  /** With the energy's mean and variance, and the caller's expectations. */
  MARGINALS,
  SAMPLES,
  OPTIMUM
}

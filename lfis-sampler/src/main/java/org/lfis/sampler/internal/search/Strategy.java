package org.lfis.sampler.internal.search;

/** The ways in which a round of the search can look for good states. */
public enum Strategy {
  ANNEALING,
  LARGE_FLIPS,
  KICKS,
  CLAUSE_WEIGHTS
}

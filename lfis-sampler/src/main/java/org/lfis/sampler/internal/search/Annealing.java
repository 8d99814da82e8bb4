package org.lfis.sampler.internal.search;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** The part of the search that depends on the kind of model. Immutable. */
interface Annealing {
  /** The cost of one sweep in steps of about a nanosecond, from the model's size alone. */
  long sweepCost();

  /** Whether a few long rounds do better than many that build on each other. */
  boolean favoursLongRounds();

  /** How many states one round anneals side by side. */
  int replicas();

  /** Anneals from random states. Returns at least one, even when stopped, and its best first. */
  List<int[]> anneal(int sweeps, UniformRandomProvider random, BooleanSupplier stop);

  /** A new state that improves the first of those found with parts of the others. */
  int[] recombine(
      List<int[]> found,
      List<int[]> elites,
      int sweeps,
      UniformRandomProvider random,
      BooleanSupplier stop);
}

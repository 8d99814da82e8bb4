package org.lfis.model;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;

/**
 * A distribution over discrete variables, π(x) = exp(-β E(x)) / Z (Eq. 1).
 *
 * <p>A state is an {@code int[]} with one value in {@code [0, domainSize)} for each variable. Three
 * methods make a model; overriding {@link #newState} and {@link #neighbours} makes it fast. Many
 * threads call a model at once, so it must not change after construction.
 */
public interface Model {
  /** Returns the number of variables, M. */
  int variableCount();

  /** Returns how many values a variable can take: at least 1. */
  int domainSize(int variable);

  /**
   * Returns E(x), without keeping or changing the array. Positive infinity forbids the state at
   * every β, 0 included. NaN and negative infinity are not allowed.
   */
  double energy(int[] state);

  /**
   * Returns a mutable state that starts from a copy of the given values. The default calls {@link
   * #energy} once for every value that it is asked about.
   */
  default State newState(int[] values) {
    return new RecomputingState(this, values);
  }

  /**
   * Returns a new state for a chain to start from. The default is uniform; override it where nearly
   * all uniform states are forbidden or costly, as in a sparse regression. It need not follow any
   * particular distribution. Annealing does not use it.
   */
  default int[] start(UniformRandomProvider random) {
    return Draws.state(random, variableCount(), this::domainSize);
  }

  /**
   * Returns, in ascending order, the other variables whose local energies can change when this one
   * does. The relation is symmetric. The default is all of them.
   */
  default int[] neighbours(int variable) {
    return IntStream.range(0, variableCount()).filter(other -> other != variable).toArray();
  }

  /**
   * Returns whether the values are mere labels: all variables have one domain, and any permutation
   * of it, applied to all of them, keeps every energy. A sampler may then count the mirror images
   * of a mode without finding them. The default, false, is always safe.
   */
  default boolean hasInterchangeableValues() {
    return false;
  }
}

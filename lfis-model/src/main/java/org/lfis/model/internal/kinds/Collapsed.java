package org.lfis.model.internal.kinds;

import org.lfis.model.Model;

/**
 * A model of data whose continuous parameters are integrated out. Every variable is every other's
 * neighbour, yet one update costs the same however many there are. Its states are {@link
 * CollapsedState}s, and its energies are finite.
 */
public interface Collapsed extends Model {
  /**
   * Returns roughly what one {@code localEnergies} and its share of a {@code set} cost, in
   * nanoseconds. It follows from the model's sizes, and not from a clock.
   */
  double updateCost();

  /** {@link #newState} under its own type, which a public class may not name. */
  default CollapsedState newCollapsedState(int[] values) {
    return (CollapsedState) newState(values);
  }
}

package org.lfis.model.data;

import org.lfis.model.Model;
import org.lfis.testing.Truth;

/** A small model's whole distribution, as samples. */
final class Exhaustive {
  private Exhaustive() {}

  static WeightedStates posterior(Model model) {
    return WeightedStates.of(Truth.states(model), state -> state, state -> -model.energy(state));
  }
}

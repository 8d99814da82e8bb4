package org.lfis.model.internal.collapsed;

import org.lfis.model.internal.math.Maths;

/** From local energies to weights. */
final class Conditionals {
  private Conditionals() {}

  /** Replaces the first energies, of which one is finite, by exp(-E) scaled to a largest of 1. */
  static void exponentiate(double[] energies, int count) {
    double least = energies[0];
    for (int value = 1; value < count; value++) {
      least = Math.min(least, energies[value]);
    }
    for (int value = 0; value < count; value++) {
      energies[value] = Maths.exp(least - energies[value]);
    }
  }
}

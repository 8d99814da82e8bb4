package org.lfis.sampler.internal.chain;

import org.lfis.model.Model;

/** An energy to stop at. A chain's own energy is rounded, so the model has the last word. */
final class Target {
  private static final double RELATIVE_SLACK = 1e-6;

  private final Model model;
  private final double energy;
  private double worthChecking;

  Target(Model model, double energy) {
    this.model = model;
    this.energy = energy;
    worthChecking =
        Double.isFinite(energy) ? energy + RELATIVE_SLACK * (1 + Math.abs(energy)) : energy;
  }

  boolean isReached(Visits visits) {
    if (visits.bestEnergy() >= worthChecking) {
      return false;
    }
    worthChecking = visits.bestEnergy();
    return model.energy(visits.best()) <= energy;
  }
}

package org.lfis.sampler.internal.chain;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;

/** The size of a model's energy differences, from which optimisers choose their β. */
public final class EnergyScale {
  private static final int PROBES = 512;
  private static final int STATES = 8;

  private EnergyScale() {}

  /**
   * The mean |ΔE| of a flip between allowed values, at fixed pseudo-random states; 1 if there is
   * none. It is the same for the spin and binary forms of a model, and scales with its weights.
   */
  public static double of(Model model) {
    UniformRandomProvider random = Draws.stream(0, "energy scale");
    double[] energies = new double[Models.largestDomain(model)];
    int size = model.variableCount();
    double sum = 0;
    int count = 0;
    for (int round = 0; round < STATES && size > 0 && count < PROBES; round++) {
      State state = model.newState(Models.uniformState(random, model));
      for (int probe = 0; probe < Math.min(size, PROBES); probe++) {
        int variable = size <= PROBES ? probe : Draws.below(random, size);
        state.localEnergies(variable, energies);
        for (int value = 1; value < model.domainSize(variable); value++) {
          double difference = Math.abs(energies[value] - energies[value - 1]);
          if (Double.isFinite(difference)) {
            sum += difference;
            count++;
          }
        }
      }
    }
    return sum > 0 ? sum / count : 1;
  }
}

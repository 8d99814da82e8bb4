package org.lfis.model.internal.kinds;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.State;

/** A caller's own model plus tables of single variables. */
record Tilted(Model model, FactorGraph tilt) implements Model {
  @Override
  public int variableCount() {
    return model.variableCount();
  }

  @Override
  public int domainSize(int variable) {
    return model.domainSize(variable);
  }

  @Override
  public double energy(int[] state) {
    return model.energy(state) + tilt.energy(state);
  }

  @Override
  public int[] start(UniformRandomProvider random) {
    return model.start(random);
  }

  @Override
  public int[] neighbours(int variable) {
    return model.neighbours(variable);
  }

  @Override
  public State newState(int[] values) {
    State state = model.newState(values);
    State tilted = tilt.newState(values);
    double[] extra = new double[Models.largestDomain(tilt)];
    return new State() {
      @Override
      public int value(int variable) {
        return state.value(variable);
      }

      @Override
      public void set(int variable, int value) {
        state.set(variable, value);
        tilted.set(variable, value);
      }

      @Override
      public void localEnergies(int variable, double[] energies) {
        state.localEnergies(variable, energies);
        tilted.localEnergies(variable, extra);
        for (int value = 0; value < tilt.domainSize(variable); value++) {
          energies[value] += extra[value];
        }
      }
    };
  }
}

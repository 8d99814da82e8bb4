package org.lfis.parallel.internal.run;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;

/** A caller's own model, which may not answer with NaN or negative infinity. */
public record CheckedModel(Model model) implements Model {
  private static IllegalArgumentException illegal(double energy, int[] state) {
    return new IllegalArgumentException(
        "the model gives the energy " + energy + " to the state " + Arrays.toString(state));
  }

  @Override
  public int variableCount() {
    return model.variableCount();
  }

  @Override
  public int domainSize(int variable) {
    return model.domainSize(variable);
  }

  @Override
  public int[] neighbours(int variable) {
    return model.neighbours(variable);
  }

  @Override
  public boolean hasInterchangeableValues() {
    return model.hasInterchangeableValues();
  }

  @Override
  public int[] start(UniformRandomProvider random) {
    return Models.checked(model, model.start(random));
  }

  @Override
  public double energy(int[] state) {
    double energy = model.energy(state);
    if (!(energy > Double.NEGATIVE_INFINITY)) {
      throw illegal(energy, state);
    }
    return energy;
  }

  @Override
  public State newState(int[] values) {
    State state = model.newState(values);
    return new State() {
      @Override
      public int value(int variable) {
        return state.value(variable);
      }

      @Override
      public void set(int variable, int value) {
        state.set(variable, value);
      }

      @Override
      public void localEnergies(int variable, double[] energies) {
        state.localEnergies(variable, energies);
        for (int value = model.domainSize(variable) - 1; value >= 0; value--) {
          if (!(energies[value] > Double.NEGATIVE_INFINITY)) {
            int[] faulty = IntStream.range(0, model.variableCount()).map(state::value).toArray();
            faulty[variable] = value;
            throw illegal(energies[value], faulty);
          }
        }
      }
    };
  }
}

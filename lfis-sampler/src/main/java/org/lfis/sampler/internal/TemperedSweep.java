package org.lfis.sampler.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.Draws;
import org.lfis.model.internal.Maths;
import org.lfis.model.internal.Models;

/** An annealing particle, moved by Gibbs sweeps at whatever β it is given. One thread's own. */
public final class TemperedSweep {
  /** A flip whose odds are below e⁻³⁷ is rarer than the uniform draws can resolve. */
  private static final double FROZEN = 37;

  private final Model model;
  private final int[] values;
  private final State state;
  private final double[] local;
  private final double[] weights;
  private double energy;

  public TemperedSweep(Model model, int[] start) {
    this.model = model;
    values = start.clone();
    state = model.newState(start);
    local = new double[Models.largestDomain(model)];
    weights = new double[local.length];
    energy = model.energy(start);
  }

  public int[] values() {
    return values.clone();
  }

  public double energy() {
    return energy;
  }

  /** Takes another particle's place, at the cost of the variables in which they differ. */
  public void become(TemperedSweep other) {
    for (int variable = 0; variable < values.length; variable++) {
      if (values[variable] != other.values[variable]) {
        values[variable] = other.values[variable];
        state.set(variable, values[variable]);
      }
    }
    energy = other.energy;
  }

  /** One sweep in order, from an allowed state. */
  public void sweep(double beta, UniformRandomProvider random) {
    for (int variable = 0; variable < values.length; variable++) {
      state.localEnergies(variable, local);
      int before = values[variable];
      int size = model.domainSize(variable);
      int after = size == 2 ? drawBinary(before, beta, random) : draw(size, beta, random);
      if (after != before) {
        energy += local[after] - local[before];
        values[variable] = after;
        state.set(variable, after);
      }
    }
  }

  private int drawBinary(int before, double beta, UniformRandomProvider random) {
    double cost = -Maths.logWeight(beta, local[1 - before] - local[before]);
    return cost < FROZEN && Draws.uniform(random) * (1 + Maths.exp(cost)) < 1 ? 1 - before : before;
  }

  private int draw(int size, double beta, UniformRandomProvider random) {
    double least = Double.POSITIVE_INFINITY;
    for (int value = 0; value < size; value++) {
      least = Math.min(least, local[value]);
    }
    for (int value = 0; value < size; value++) {
      weights[value] = Maths.exp(Maths.logWeight(beta, local[value] - least));
    }
    return Draws.weighted(random, weights, size);
  }
}

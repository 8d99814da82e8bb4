package org.lfis.sampler.internal.block;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/** A state with its energy, moved at whatever β it is given. One thread's own. */
public final class Particle {
  /** A flip whose odds are below e⁻³⁷ is rarer than the uniform draws can resolve. */
  private static final double FROZEN = 37;

  private final Model model;
  final int[] values;
  final State state;
  private final double[] local;
  private final double[] weights;
  double energy;

  public Particle(Model model, int[] start) {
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
  public void become(Particle other) {
    for (int variable = 0; variable < values.length; variable++) {
      set(variable, other.values[variable]);
    }
    energy = other.energy;
  }

  /** Leaves the energy to the caller. */
  void set(int variable, int value) {
    if (values[variable] != value) {
      values[variable] = value;
      state.set(variable, value);
    }
  }

  /** Single-site Gibbs updates, from an allowed state. */
  void sweep(int[] sites, double beta, UniformRandomProvider random) {
    for (int variable : sites) {
      state.localEnergies(variable, local);
      int before = values[variable];
      int size = model.domainSize(variable);
      int after = size == 2 ? drawBinary(before, beta, random) : draw(size, beta, random);
      if (after != before) {
        energy += local[after] - local[before];
        set(variable, after);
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

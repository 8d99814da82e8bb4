package org.lfis.sampler.internal.block;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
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
  private final double[] logWeights;
  private final double[] sums;
  double energy;
  private @Nullable Fit fit;
  private double lean;

  public Particle(Model model, int[] start) {
    this.model = model;
    values = start.clone();
    state = model.newState(start);
    local = new double[Models.largestDomain(model)];
    logWeights = new double[local.length];
    sums = new double[local.length];
    energy = model.energy(start);
  }

  /** Makes its single-site sweeps follow the way from a fit. */
  public Particle leaningOn(Fit start) {
    fit = start.isUniform() ? null : start;
    lean = fit == null ? 0 : fit.lean(values);
    return this;
  }

  /** How fast its log weight falls with β. */
  public double slope() {
    return fit == null ? energy : energy + lean / fit.lastBeta();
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
    lean = other.lean;
  }

  /** Leaves the energy to the caller. */
  void set(int variable, int value) {
    if (values[variable] != value) {
      values[variable] = value;
      state.set(variable, value);
    }
  }

  /** Single-site Gibbs updates. From a forbidden state they lose track of the energy. */
  void sweep(int[] sites, double beta, UniformRandomProvider random) {
    double share = fit == null ? 0 : fit.share(beta);
    for (int variable : sites) {
      state.localEnergies(variable, local);
      int before = values[variable];
      int size = model.domainSize(variable);
      int after =
          size == 2
              ? drawBinary(variable, beta, share, random)
              : draw(variable, size, beta, share, random);
      if (after != before) {
        energy += local[after] - local[before];
        lean += lean(variable, after) - lean(variable, before);
        set(variable, after);
      }
    }
  }

  private double lean(int variable, int value) {
    return fit == null ? 0 : fit.lean(variable, value);
  }

  private int drawBinary(int variable, double beta, double share, UniformRandomProvider random) {
    int before = values[variable];
    // Where both values are forbidden they are equal, and the walk is blind.
    double rise = local[0] == local[1] ? 0 : local[1 - before] - local[before];
    double cost =
        share * (lean(variable, before) - lean(variable, 1 - before)) - Maths.logWeight(beta, rise);
    return cost < FROZEN && Draws.uniform(random) * (1 + Maths.exp(cost)) < 1 ? 1 - before : before;
  }

  private int draw(
      int variable, int size, double beta, double share, UniformRandomProvider random) {
    double least = local[0];
    for (int value = 1; value < size; value++) {
      least = Math.min(least, local[value]);
    }
    if (least == Double.POSITIVE_INFINITY) {
      return Draws.below(random, size);
    }
    for (int value = 0; value < size; value++) {
      logWeights[value] =
          Maths.logWeight(beta, local[value] - least) + share * lean(variable, value);
    }
    return Draws.byLogWeight(random, logWeights, size, sums);
  }
}

package org.lfis.sampler.internal.flip;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/** Random-site Gibbs updates (Eq. 4), as flips that may keep their value and know no tabu. */
final class GibbsKernel extends FlipKernel {
  private final Model model;
  private final State state;
  private final double[] energies;
  private final double[] weights;
  private final double logStep;
  private double beta;

  GibbsKernel(Model model, int largestDomain, int[] start, double beta) {
    super(start, model.energy(start));
    this.model = model;
    this.beta = beta;
    state = model.newState(start);
    energies = new double[largestDomain];
    weights = new double[largestDomain];
    logStep = -Maths.log(start.length);
  }

  @Override
  public boolean flip(UniformRandomProvider random, boolean tabu) {
    int variable = Draws.below(random, values.length);
    state.localEnergies(variable, energies);
    int value = draw(model.domainSize(variable), random);
    assign(variable, value);
    if (value != left) {
      energy += energies[value] - energies[left];
      state.set(variable, value);
    }
    return true;
  }

  private int draw(int size, UniformRandomProvider random) {
    if (size == 2 && Double.isFinite(energies[1] - energies[0])) {
      double odds = Maths.exp(beta * (energies[1] - energies[0]));
      return Draws.uniform(random) * (1 + odds) < 1 ? 1 : 0;
    }
    double lowest = energies[0];
    for (int value = 1; value < size; value++) {
      lowest = Math.min(lowest, energies[value]);
    }
    for (int value = 0; value < size; value++) {
      weights[value] = Maths.exp(Maths.logWeight(beta, energies[value] - lowest));
    }
    return Draws.weighted(random, weights, size);
  }

  @Override
  public void release() {}

  @Override
  public void setBeta(double beta) {
    this.beta = beta;
  }

  @Override
  public double logWait() {
    return logStep;
  }
}

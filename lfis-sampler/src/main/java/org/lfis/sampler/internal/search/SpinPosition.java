package org.lfis.sampler.internal.search;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.math.Draws;

/** A position in an Ising model, where a flip costs one row. */
final class SpinPosition extends Position {
  private static final int COST_OF_A_FLIP = 30;
  private static final int COST_OF_AN_ENTRY = 2;

  private final int[] start;
  private final int[] column;
  private final double[] weight;
  private final double[] spins;

  SpinPosition(SpinGraph graph, int[] state) {
    super(state);
    start = graph.start();
    column = graph.column();
    weight = graph.weight();
    spins = new double[state.length];
    for (int i = 0; i < state.length; i++) {
      spins[i] = IsingModel.spin(state[i]);
      price(i, -2 * spins[i] * graph.localField(i, state));
    }
    work = (long) COST_OF_AN_ENTRY * (weight.length + state.length);
  }

  @Override
  double change(int variable, int value) {
    double rise = costs[variable];
    double push = 4 * spins[variable];

    spins[variable] = -spins[variable];
    price(variable, -rise);
    for (int k = start[variable], end = start[variable + 1]; k < end; k++) {
      int other = column[k];
      price(other, costs[other] + push * weight[k] * spins[other]);
    }
    work += COST_OF_A_FLIP + (long) COST_OF_AN_ENTRY * (start[variable + 1] - start[variable]);
    return rise;
  }

  @Override
  int anyNeighbour(int variable, UniformRandomProvider random) {
    int degree = start[variable + 1] - start[variable];
    return degree == 0 ? variable : column[start[variable] + Draws.below(random, degree)];
  }
}

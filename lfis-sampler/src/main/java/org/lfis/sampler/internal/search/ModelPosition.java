package org.lfis.sampler.internal.search;

import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;

/** A position in any model. Where states are forbidden, what a change adds may not be finite. */
final class ModelPosition extends Position {
  private final Model model;
  private final IntFunction<int[]> neighbours;
  private final long updateCost;
  private final State state;
  private final double[] energies;
  private final int[] bestChanges;

  ModelPosition(Model model, IntFunction<int[]> neighbours, long updateCost, int[] start) {
    super(start);
    this.model = model;
    this.neighbours = neighbours;
    this.updateCost = updateCost;
    state = model.newState(start);
    energies = new double[Models.largestDomain(model)];
    bestChanges = new int[start.length];
    for (int variable = 0; variable < start.length; variable++) {
      refresh(variable);
    }
  }

  @Override
  double change(int variable, int value) {
    state.localEnergies(variable, energies);
    double rise = energies[value] - energies[state.value(variable)];
    state.set(variable, value);
    refresh(variable);
    int[] others = neighbours.apply(variable);
    for (int other : others) {
      refresh(other);
    }
    work += (others.length + 2) * updateCost;
    return rise;
  }

  private void refresh(int variable) {
    state.localEnergies(variable, energies);
    int present = values[variable];
    int best = present;
    for (int value = 0, size = model.domainSize(variable); value < size; value++) {
      if (value != present && (best == present || energies[value] < energies[best])) {
        best = value;
      }
    }
    bestChanges[variable] = best;
    price(variable, energies[best] == energies[present] ? 0 : energies[best] - energies[present]);
  }

  @Override
  int bestChange(int variable) {
    return bestChanges[variable];
  }

  @Override
  int anyChange(int variable, UniformRandomProvider random) {
    int size = model.domainSize(variable);
    return (values[variable] + 1 + Draws.below(random, size - 1)) % size;
  }

  @Override
  int anyNeighbour(int variable, UniformRandomProvider random) {
    return anyOf(neighbours.apply(variable), variable, random);
  }
}

package org.lfis.model;

import java.util.stream.IntStream;
import org.lfis.model.internal.pairs.Values;

/** The state of a model that offers nothing but its energy. */
final class RecomputingState implements State {
  private final Model model;
  private final int[] values;

  RecomputingState(Model model, int[] values) {
    this.model = model;
    this.values = values.clone();
    Values.check(
        this.values, IntStream.range(0, model.variableCount()).map(model::domainSize).toArray());
  }

  @Override
  public int value(int variable) {
    return values[variable];
  }

  @Override
  public void set(int variable, int value) {
    values[variable] = value;
  }

  @Override
  public void localEnergies(int variable, double[] energies) {
    int current = values[variable];
    for (int value = 0; value < model.domainSize(variable); value++) {
      values[variable] = value;
      energies[value] = model.energy(values);
    }
    values[variable] = current;
  }
}

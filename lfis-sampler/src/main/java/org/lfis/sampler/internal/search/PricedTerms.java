package org.lfis.sampler.internal.search;

import org.lfis.model.Model;
import org.lfis.model.State;

/** A sum of terms with finite weights, as a model whose states keep every local energy ready. */
record PricedTerms(Terms terms, double[] weights, Model original) implements Model {
  private static final int COST_OF_A_FLIP = 100;
  private static final int COST_OF_A_NEIGHBOUR = 40;

  /** The cost of a large flip's step: the terms, and then a rate for each neighbour. */
  long flipCost() {
    double met = (terms.patterns().pairs() + terms.parities().pairs()) / variableCount();
    return (long) (COST_OF_A_FLIP + met + COST_OF_A_NEIGHBOUR * Math.min(variableCount(), met / 2));
  }

  TermPosition at(int[] state) {
    return new TermPosition(terms, weights, state, TermPosition.Watcher.NONE);
  }

  @Override
  public int variableCount() {
    return terms.variables();
  }

  @Override
  public int domainSize(int variable) {
    return 2;
  }

  @Override
  public double energy(int[] state) {
    return at(state).energy();
  }

  @Override
  public int[] neighbours(int variable) {
    return original.neighbours(variable);
  }

  @Override
  public State newState(int[] values) {
    Position position = at(values);
    return new State() {
      @Override
      public int value(int variable) {
        return position.values[variable];
      }

      @Override
      public void set(int variable, int value) {
        if (value != value(variable)) {
          position.set(variable, value);
        }
      }

      @Override
      public void localEnergies(int variable, double[] energies) {
        energies[value(variable)] = 0;
        energies[1 - value(variable)] = position.costs[variable];
      }
    };
  }
}

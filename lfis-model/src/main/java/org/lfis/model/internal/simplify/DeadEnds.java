package org.lfis.model.internal.simplify;

import java.util.BitSet;

/**
 * Goldstein's dead-end elimination: a value goes if a rival costs less by some margin whatever the
 * other variables are.
 */
final class DeadEnds {
  /** A rival must do well at any state, so the best few at one are the likeliest. */
  private static final int RIVALS = 6;

  private final CostTable[] tables;
  private final int variable;
  private final int[] state;

  /** The excess at the state of the tables from each on, which the least excess cannot pass. */
  private final double[] ahead;

  private DeadEnds(Remainder left, int variable, int[] state) {
    tables = left.tablesOf(variable);
    this.variable = variable;
    this.state = state;
    ahead = new double[tables.length + 1];
  }

  /**
   * Strikes out more of a variable's values, each for a rival that is not struck out.
   *
   * @param state any; a value of it that goes gives way to its rival
   */
  static void strike(
      Remainder left, int variable, int[] state, double margin, BitSet struck, BitSet spared) {
    DeadEnds test = new DeadEnds(left, variable, state);
    double[] energies = left.localEnergies(variable, state);
    BitSet tried = new BitSet();
    for (int turn = 0; turn < RIVALS; turn++) {
      int rival = -1;
      for (int value = 0; value < energies.length; value++) {
        if (!struck.get(value)
            && !tried.get(value)
            && (rival < 0 || energies[value] < energies[rival])) {
          rival = value;
        }
      }
      if (rival < 0) {
        return;
      }

      tried.set(rival);
      for (int value = 0; value < energies.length; value++) {
        if (value != rival
            && !struck.get(value)
            && !spared.get(value)
            && !(energies[value] - energies[rival] < margin)
            && test.loses(value, rival, margin)) {
          struck.set(value);
          state[variable] = state[variable] == value ? rival : state[variable];
        }
      }
    }
  }

  private boolean loses(int value, int rival, double margin) {
    for (int index = tables.length - 1; index >= 0; index--) {
      int position = tables[index].positionOf(variable);
      double own = tables[index].energy(state, position, value);
      ahead[index] =
          ahead[index + 1]
              + (own == Double.POSITIVE_INFINITY
                  ? own
                  : own - tables[index].energy(state, position, rival));
    }

    double excess = 0;
    double reach = 0;
    for (int index = 0; index < tables.length; index++) {
      if (!(excess + ahead[index] >= margin)) {
        return false;
      }
      double least = tables[index].leastExcess(tables[index].positionOf(variable), value, rival);
      if (least == Double.POSITIVE_INFINITY) {
        return true;
      }
      excess += least;
      reach += Math.abs(least);
    }
    return excess - Remainder.ROUNDING * tables.length * reach >= margin;
  }
}

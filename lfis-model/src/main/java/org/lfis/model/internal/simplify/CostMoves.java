package org.lfis.model.internal.simplify;

/**
 * Moves costs between tables and their variables so that the sum of all their minima rises, by
 * sequential reweighted message passing (Kolmogorov, 2015). No state's energy changes.
 */
final class CostMoves {
  private CostMoves() {}

  /** A sweep up or down the variables, which returns the state that it would choose. */
  static int[] sweep(Remainder left, boolean up) {
    int count = left.variableCount();
    int[] state = new int[count];
    for (int turn = 0; turn < count; turn++) {
      int variable = up ? turn : count - 1 - turn;
      if (left.size(variable) > 1) {
        visit(left, variable, up, state);
      }
    }
    return state;
  }

  /** Takes all that the tables can give, and shares it among those with variables still to come. */
  private static void visit(Remainder left, int variable, boolean up, int[] state) {
    CostTable[] tables = left.tablesOf(variable);
    double[][] minima = new double[tables.length][];
    double[] total = new double[left.size(variable)];
    double[] given = new double[total.length];
    int ahead = 0;
    int behind = 0;
    for (int index = 0; index < tables.length; index++) {
      CostTable table = tables[index];
      int position = table.positionOf(variable);
      boolean open = reaches(table, variable, up);
      ahead += open ? 1 : 0;
      behind += reaches(table, variable, !up) ? 1 : 0;
      minima[index] = table.minima(position);
      for (int value = 0; value < total.length; value++) {
        total[value] += minima[index][value];
        given[value] += open ? minima[index][value] : table.energy(state, position, value);
      }
    }
    state[variable] = Remainder.lowest(given);

    double least = total[Remainder.lowest(total)];
    for (int index = 0; index < tables.length; index++) {
      double share = reaches(tables[index], variable, up) ? 1.0 / Math.max(ahead, behind) : 0;
      double[] moved = tables[index].moved[tables[index].positionOf(variable)];
      for (int value = 0; value < total.length; value++) {
        if (total[value] < Double.POSITIVE_INFINITY) {
          moved[value] = minima[index][value] - share * (total[value] - least);
        }
      }
    }
  }

  private static boolean reaches(CostTable table, int variable, boolean up) {
    for (int other : table.scope) {
      if (up ? other > variable : other < variable) {
        return true;
      }
    }
    return false;
  }
}

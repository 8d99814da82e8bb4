package org.lfis.model.internal.simplify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;

/**
 * What is left of a model's tables on some of its values. The variables keep their numbers, the
 * values are numbered anew, and each state keeps its energy.
 */
final class Remainder {
  /** A few roundings of one term of a sum, relative to the sizes of all. */
  static final double ROUNDING = 0x1p-50;

  private final FactorGraph whole;

  /** For each variable, the whole model's numbers of its values. */
  private final int[][] values;

  /** Some may have no variable left. */
  final List<CostTable> tables;

  private final CostTable[][] tablesOf;

  private Remainder(FactorGraph whole, int[][] values, List<CostTable> tables) {
    this.whole = whole;
    this.values = values;
    this.tables = tables;
    int[] counts = new int[values.length];
    for (CostTable table : tables) {
      for (int variable : table.scope) {
        counts[variable]++;
      }
    }
    tablesOf = new CostTable[values.length][];
    Arrays.setAll(tablesOf, variable -> new CostTable[counts[variable]]);
    for (CostTable table : tables) {
      for (int variable : table.scope) {
        tablesOf[variable][--counts[variable]] = table;
      }
    }
  }

  /** Takes a model in which each variable has at least two values. */
  static Remainder of(FactorGraph whole) {
    int[] sizes = Models.domainSizes(whole);
    List<CostTable> tables = new ArrayList<>();
    for (Factor factor : whole.factors()) {
      tables.add(CostTable.of(factor, sizes));
    }
    int[][] values = new int[sizes.length][];
    for (int variable = 0; variable < sizes.length; variable++) {
      values[variable] = new int[sizes[variable]];
      Arrays.setAll(values[variable], value -> value);
    }
    return new Remainder(whole, values, tables);
  }

  int variableCount() {
    return values.length;
  }

  int size(int variable) {
    return values[variable].length;
  }

  CostTable[] tablesOf(int variable) {
    return tablesOf[variable];
  }

  double offset() {
    return whole.offset();
  }

  /** What a pass over the tables costs. */
  long entries() {
    long entries = 0;
    for (CostTable table : tables) {
      entries += (long) table.scope.length * table.energies.length;
    }
    return entries;
  }

  /** The logarithm of the number of states, to base 2. */
  double bits() {
    double bits = 0;
    for (int[] own : values) {
      bits += Maths.log(own.length) / Maths.LN_2;
    }
    return bits;
  }

  /** The energy of a variable's tables for each of its values, with the others as in a state. */
  double[] localEnergies(int variable, int[] state) {
    double[] energies = new double[size(variable)];
    for (CostTable table : tablesOf[variable]) {
      int position = table.positionOf(variable);
      for (int value = 0; value < energies.length; value++) {
        energies[value] += table.energy(state, position, value);
      }
    }
    return energies;
  }

  /** No less than what one change adds to a state's energy; infinite if either is forbidden. */
  double mostCost(int[] state, int variable, int value) {
    double cost = 0;
    double reach = 0;
    for (CostTable table : tablesOf[variable]) {
      double own =
          table.energy(state, table.positionOf(variable), value) - table.energy(state, -1, 0);
      cost += own;
      reach += Math.abs(own);
    }
    return Double.isFinite(reach)
        ? cost + ROUNDING * tablesOf[variable].length * reach
        : Double.POSITIVE_INFINITY;
  }

  /** Gives each variable in turn its best value, and says whether any changed. */
  boolean descend(int[] state) {
    boolean changed = false;
    for (int variable = 0; variable < state.length; variable++) {
      double[] energies = localEnergies(variable, state);
      int best = lowest(energies);
      if (energies[best] < energies[state[variable]]) {
        state[variable] = best;
        changed = true;
      }
    }
    return changed;
  }

  static int lowest(double[] costs) {
    int lowest = 0;
    for (int value = 1; value < costs.length; value++) {
      lowest = costs[value] < costs[lowest] ? value : lowest;
    }
    return lowest;
  }

  /** Keeps these of each variable's values: at least one, ascending. */
  Remainder restricted(int[][] kept) {
    int[][] left = new int[values.length][];
    for (int variable = 0; variable < left.length; variable++) {
      left[variable] = new int[kept[variable].length];
      for (int at = 0; at < left[variable].length; at++) {
        left[variable][at] = values[variable][kept[variable][at]];
      }
    }
    List<CostTable> smaller = new ArrayList<>(tables.size());
    for (CostTable table : tables) {
      smaller.add(table.restricted(kept));
    }
    return new Remainder(whole, left, smaller);
  }

  /** The whole model's state for one of these values. */
  int[] lift(int[] state) {
    int[] lifted = new int[state.length];
    Arrays.setAll(lifted, variable -> values[variable][state[variable]]);
    return lifted;
  }

  /** The numbering of {@link #compile}, which leaves out the variables with one value. */
  Restriction restriction() {
    return new Restriction(whole, values);
  }

  FactorGraph.Builder compile(Restriction numbering) {
    FactorGraph.Builder graph =
        FactorGraph.builder(Models.domainSizes(numbering)).addOffset(whole.offset());
    for (CostTable table : tables) {
      graph.addEnergies(numbering.places(table.scope), table.energies);
    }
    return graph;
  }
}

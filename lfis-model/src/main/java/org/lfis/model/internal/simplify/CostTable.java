package org.lfis.model.internal.simplify;

import java.util.Arrays;
import org.lfis.model.Factor;

/**
 * A factor's energies over the values that are left, which nobody changes, and the costs that have
 * been moved from it to each of its variables.
 */
final class CostTable {
  final int[] scope;
  final double[] energies;

  /** By position and value; always finite. */
  final double[][] moved;

  private final int[] strides;

  private CostTable(int[] scope, double[] energies, double[][] moved) {
    this.scope = scope;
    this.energies = energies;
    this.moved = moved;
    strides = new int[scope.length];
    for (int position = scope.length - 1, stride = 1; position >= 0; position--) {
      strides[position] = stride;
      stride *= moved[position].length;
    }
  }

  static CostTable of(Factor factor, int[] sizes) {
    double[][] moved = new double[factor.arity()][];
    for (int position = 0; position < moved.length; position++) {
      moved[position] = new double[sizes[factor.variable(position)]];
    }
    return new CostTable(factor.scope(), factor.energies(), moved);
  }

  int positionOf(int variable) {
    int position = 0;
    while (scope[position] != variable) {
      position++;
    }
    return position;
  }

  /** The energy at a state, with the variable at a position, unless that is -1, set to a value. */
  double energy(int[] state, int position, int value) {
    int index = 0;
    for (int at = 0; at < scope.length; at++) {
      index += strides[at] * (at == position ? value : state[scope[at]]);
    }
    return energies[index];
  }

  /** For each value at a position, the least energy less what was moved to the other variables. */
  double[] minima(int position) {
    int last = scope.length - 1;
    double[] minima = new double[moved[position].length];
    Arrays.fill(minima, Double.POSITIVE_INFINITY);
    int[] values = new int[last];
    for (int row = 0; row < energies.length; row += moved[last].length) {
      double gone = 0;
      for (int at = 0; at < last; at++) {
        gone += at == position ? 0 : moved[at][values[at]];
      }
      if (position == last) {
        lowerToRow(minima, row, gone);
      } else {
        minima[values[position]] = Math.min(minima[values[position]], leastOfRow(row) - gone);
      }
      for (int at = last - 1; at >= 0 && ++values[at] == moved[at].length; at--) {
        values[at] = 0;
      }
    }
    return minima;
  }

  private void lowerToRow(double[] minima, int row, double gone) {
    for (int value = 0; value < minima.length; value++) {
      double energy = energies[row + value] - gone;
      if (energy < minima[value]) {
        minima[value] = energy;
      }
    }
  }

  private double leastOfRow(int row) {
    double[] gone = moved[scope.length - 1];
    double least = Double.POSITIVE_INFINITY;
    for (int value = 0; value < gone.length; value++) {
      double energy = energies[row + value] - gone[value];
      if (energy < least) {
        least = energy;
      }
    }
    return least;
  }

  /** The least that a value costs more than its rival, wherever that value is allowed. */
  double leastExcess(int position, int value, int rival) {
    int stride = strides[position];
    int apart = (rival - value) * stride;
    double least = Double.POSITIVE_INFINITY;
    for (int run = value * stride; run < energies.length; run += stride * moved[position].length) {
      for (int entry = run; entry < run + stride; entry++) {
        // Where both are forbidden the difference is NaN, which is not less.
        double excess = energies[entry] - energies[entry + apart];
        if (excess < least) {
          least = excess;
        }
      }
    }
    return least;
  }

  /** No finite sum of an entry and some of the moved costs is larger. */
  double reach() {
    double reach = largest(energies);
    for (double[] costs : moved) {
      reach += largest(costs);
    }
    return reach;
  }

  private static double largest(double[] costs) {
    double largest = 0;
    for (double cost : costs) {
      if (Math.abs(cost) > largest && cost < Double.POSITIVE_INFINITY) {
        largest = Math.abs(cost);
      }
    }
    return largest;
  }

  /**
   * The table over some values of each variable, without the variables that then change nothing.
   */
  CostTable restricted(int[][] kept) {
    int[][] own = new int[scope.length][];
    boolean all = true;
    for (int position = 0; position < own.length; position++) {
      own[position] = kept[scope[position]];
      all &= own[position].length == moved[position].length;
    }
    if (all) {
      return this;
    }

    int[] indices = {0};
    double[][] costs = new double[own.length][];
    for (int position = 0; position < own.length; position++) {
      indices = spread(indices, own[position], strides[position]);
      costs[position] = picked(moved[position], own[position]);
    }
    CostTable table = new CostTable(scope, picked(energies, indices), costs);
    for (int position = own.length - 1; position >= 0; position--) {
      table = table.ignores(position) ? table.without(position) : table;
    }
    return table;
  }

  private static int[] spread(int[] indices, int[] values, int stride) {
    int[] more = new int[indices.length * values.length];
    int at = 0;
    for (int index : indices) {
      for (int value : values) {
        more[at++] = index + stride * value;
      }
    }
    return more;
  }

  private static double[] picked(double[] all, int[] indices) {
    double[] some = new double[indices.length];
    for (int at = 0; at < some.length; at++) {
      some[at] = all[indices[at]];
    }
    return some;
  }

  private boolean ignores(int position) {
    int stride = strides[position];
    int block = stride * moved[position].length;
    for (int start = 0; start < energies.length; start += block) {
      for (int entry = start + stride; entry < start + block; entry++) {
        if (energies[entry] != energies[entry - stride]) {
          return false;
        }
      }
    }
    return true;
  }

  private CostTable without(int position) {
    int stride = strides[position];
    int size = moved[position].length;
    double[] rest = new double[energies.length / size];
    for (int at = 0; at < rest.length; at += stride) {
      System.arraycopy(energies, at * size, rest, at, stride);
    }

    int[] others = new int[scope.length - 1];
    double[][] costs = new double[others.length][];
    for (int at = 0; at < others.length; at++) {
      others[at] = scope[at < position ? at : at + 1];
      costs[at] = moved[at < position ? at : at + 1];
    }
    return new CostTable(others, rest, costs);
  }
}

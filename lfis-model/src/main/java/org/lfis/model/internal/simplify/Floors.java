package org.lfis.model.internal.simplify;

/**
 * The lower bounds that the moved costs prove: for each independent part, and for each value. All
 * allow for rounding.
 */
final class Floors {

  private final Remainder left;

  /** For each variable, the first of its part, under which the part's numbers are kept. */
  private final int[] partOf;

  private final double[] floors;
  private final double[] roundings;

  /** For each value, what it adds to its part's floor. */
  private final double[][] rises;

  /**
   * Works the bounds out.
   *
   * @param apart false to treat the model as one part
   */
  Floors(Remainder left, boolean apart) {
    this.left = left;
    int count = left.variableCount();
    partOf = apart ? parts(left) : new int[count];
    floors = new double[count];
    roundings = new double[count];
    rises = new double[count][];
    double[] terms = new double[count];
    for (int variable = 0; variable < count; variable++) {
      rises[variable] = add(variable);
      terms[partOf[variable]] += 1 + left.tablesOf(variable).length;
    }
    for (CostTable table : left.tables) {
      if (table.scope.length > 0) {
        int part = partOf[table.scope[0]];
        roundings[part] += Remainder.ROUNDING * terms[part] * table.reach();
      }
    }
  }

  private static int[] parts(Remainder left) {
    int[] parts = new int[left.variableCount()];
    boolean[] seen = new boolean[parts.length];
    int[] waiting = new int[parts.length];
    for (int root = 0; root < parts.length; root++) {
      int count = seen[root] ? 0 : 1;
      waiting[0] = root;
      seen[root] = true;
      while (count > 0) {
        int variable = waiting[--count];
        parts[variable] = root;
        for (CostTable table : left.tablesOf(variable)) {
          for (int other : table.scope) {
            if (!seen[other]) {
              seen[other] = true;
              waiting[count++] = other;
            }
          }
        }
      }
    }
    return parts;
  }

  /** Adds the least of a variable's own costs and of the tables that begin with it. */
  private double[] add(int variable) {
    double[] total = new double[left.size(variable)];
    double[] own = new double[total.length];
    double counted = 0;
    for (CostTable table : left.tablesOf(variable)) {
      int position = table.positionOf(variable);
      double[] minima = table.minima(position);
      double[] moved = table.moved[position];
      double least = Double.POSITIVE_INFINITY;
      for (int value = 0; value < total.length; value++) {
        total[value] += minima[value];
        own[value] += moved[value];
        least = Math.min(least, minima[value] - moved[value]);
      }
      counted += least;
      floors[partOf[variable]] += position == 0 ? least : 0;
    }

    double least = own[Remainder.lowest(own)];
    floors[partOf[variable]] += least;
    for (int value = 0; value < total.length; value++) {
      total[value] -= counted + least;
    }
    return total;
  }

  int partOf(int variable) {
    return partOf[variable];
  }

  /** By part, a state's energy without the constants. */
  double[] energies(int[] state) {
    double[] energies = new double[partOf.length];
    for (CostTable table : left.tables) {
      if (table.scope.length > 0) {
        energies[partOf[table.scope[0]]] += table.energy(state, -1, 0);
      }
    }
    return energies;
  }

  /** Safely below the part's energy at any state, also as {@link #energies} rounds it. */
  double floor(int part) {
    return floors[part] - roundings[part];
  }

  /** How far at least a value lifts its part above the floor. */
  double rise(int variable, int value) {
    return rises[variable][value];
  }

  /** A lower bound on the model's energy. */
  double total() {
    double total = left.offset();
    double reach = Math.abs(total);
    for (CostTable table : left.tables) {
      double constant = table.scope.length == 0 ? table.energies[0] : 0;
      total += constant;
      reach += Math.abs(constant);
    }
    for (int part = 0; part < floors.length; part++) {
      total += floor(part);
      reach += Math.abs(floor(part));
    }
    return total - Remainder.ROUNDING * (floors.length + left.tables.size()) * reach;
  }
}

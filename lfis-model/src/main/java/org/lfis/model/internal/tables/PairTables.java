package org.lfis.model.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;

/** A joint table for every pair of variables that share a term, filled in by one thread. */
public final class PairTables {
  /** Two variables, the lower first, and their probabilities with the second changing fastest. */
  public record Pair(int first, int second, double[] table) {}

  private final int[] sizes;
  private final int[][] later;
  private final double[][][] tables;

  /** Starts with every entry 0. */
  public PairTables(Model model) {
    sizes = Models.domainSizes(model);
    later = new int[sizes.length][];
    tables = new double[sizes.length][][];
    for (int variable = 0; variable < sizes.length; variable++) {
      int first = variable;
      later[first] =
          Arrays.stream(model.neighbours(first)).filter(other -> other > first).toArray();
      tables[first] =
          Arrays.stream(later[first])
              .mapToObj(other -> new double[sizes[first] * sizes[other]])
              .toArray(double[][]::new);
    }
  }

  /** In ascending order of both variables. The tables are not copies. */
  public List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (int first = 0; first < later.length; first++) {
      for (int k = 0; k < later[first].length; k++) {
        pairs.add(new Pair(first, later[first][k], tables[first][k]));
      }
    }
    return pairs;
  }

  /** Counts a state in every table. */
  public void add(int[] state, double weight) {
    for (int first = 0; first < later.length; first++) {
      for (int k = 0; k < later[first].length; k++) {
        int second = later[first][k];
        tables[first][k][state[first] * sizes[second] + state[second]] += weight;
      }
    }
  }

  /** Sets the tables of the pairs within a scope from its joint weights, which it normalises. */
  public void setFrom(Scope scope, double[] weights) {
    double total = Arrays.stream(weights).sum();
    for (int first : scope.variables()) {
      for (int second : scope.variables()) {
        int k = Arrays.binarySearch(later[first], second);
        if (k >= 0) {
          int[] cells = scope.indicesIn(Scope.of(new int[] {first, second}, sizes), 0);
          Arrays.fill(tables[first][k], 0);
          for (int entry = 0; entry < cells.length; entry++) {
            tables[first][k][cells[entry]] += weights[entry] / total;
          }
        }
      }
    }
  }
}

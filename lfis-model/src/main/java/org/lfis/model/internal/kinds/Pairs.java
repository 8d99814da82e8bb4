package org.lfis.model.internal.kinds;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;

/**
 * A model whose terms hold at most two variables, by what each neighbour adds to a variable's local
 * energies. Immutable.
 */
public abstract class Pairs {
  /** Tables are held twice, once for each of their variables. */
  private static final double MOST_ENTRIES = 1 << 23;

  private final int[][] neighbours;
  private final double[][] unary;

  private Pairs(Model model) {
    neighbours = Models.neighbours(model);
    unary = new double[model.variableCount()][];
    Arrays.setAll(unary, variable -> new double[model.domainSize(variable)]);
  }

  /** Whether a model has this form, of any domains and density. */
  public static boolean fits(Model model) {
    return model instanceof PottsModel
        || (model instanceof FactorGraph graph
            && graph.factors().stream().allMatch(factor -> factor.arity() <= 2)
            && graph.factors().stream().mapToDouble(Factor::size).sum() <= MOST_ENTRIES
            && !Ranges.mayCancel(graph));
  }

  /** For a model that {@link #fits}. */
  public static Pairs of(Model model) {
    return model instanceof PottsModel potts ? new Potts(potts) : new Tables((FactorGraph) model);
  }

  /** Ascending, and not a copy. */
  public final int[] neighbours(int variable) {
    return neighbours[variable];
  }

  /** Writes a variable's own terms. */
  public final void unary(int variable, double[] energies) {
    System.arraycopy(unary[variable], 0, energies, 0, unary[variable].length);
  }

  /** Adds what the neighbour at a place gives with that value. */
  public abstract void add(int variable, int place, int value, double[] energies);

  private static final class Potts extends Pairs {
    private final double[][] couplings;

    Potts(PottsModel model) {
      super(model);
      Arrays.setAll(super.unary, variable -> Models.fields(model, variable));
      couplings =
          IntStream.range(0, model.variableCount())
              .mapToObj(model::couplings)
              .toArray(double[][]::new);
    }

    @Override
    public void add(int variable, int place, int value, double[] energies) {
      energies[value] += couplings[variable][place];
    }
  }

  private static final class Tables extends Pairs {
    /** By variable, the neighbour's place and its value. */
    private final double[][][][] rows;

    Tables(FactorGraph graph) {
      super(graph);
      rows = new double[graph.variableCount()][][][];
      Arrays.setAll(
          rows,
          variable ->
              Arrays.stream(neighbours(variable))
                  .mapToObj(
                      other -> new double[graph.domainSize(other)][graph.domainSize(variable)])
                  .toArray(double[][][]::new));
      for (Factor factor : graph.factors()) {
        for (int side = 0; side < factor.arity(); side++) {
          fill(factor, side);
        }
      }
    }

    private void fill(Factor factor, int side) {
      int variable = factor.variable(side);
      boolean alone = factor.arity() == 1;
      double[][] own =
          alone
              ? new double[][] {super.unary[variable]}
              : rows[variable][
                  Arrays.binarySearch(neighbours(variable), factor.variable(1 - side))];
      for (int other = 0; other < own.length; other++) {
        int first = alone ? 0 : other * factor.stride(1 - side);
        for (int value = 0; value < own[other].length; value++) {
          own[other][value] += factor.energy(first + value * factor.stride(side));
        }
      }
    }

    @Override
    public void add(int variable, int place, int value, double[] energies) {
      double[] row = rows[variable][place][value];
      for (int own = 0; own < row.length; own++) {
        energies[own] += row[own];
      }
    }
  }
}

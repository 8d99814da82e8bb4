package org.lfis.model.internal.kinds;

import java.util.Arrays;
import java.util.List;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;

/**
 * A pairwise model with finite terms and most pairs coupled, as rows that add to local energies.
 * Those are held by value and then by variable, so that the loops are long and the JVM vectorises
 * them; a value that a variable lacks has infinite energy. Immutable.
 */
public abstract class DensePairs {
  /** A row may have so many entries for each that the model holds. */
  private static final int MOST_PADDING = 6;

  /** Shorter rows of tables would be mostly overhead. */
  private static final int FEWEST_VARIABLES = 8;

  private static final double MOST_ENTRIES = 1 << 24;

  private final double[][] unary;

  private DensePairs(Model model) {
    unary = new double[Models.largestDomain(model)][model.variableCount()];
    for (int variable = 0; variable < model.variableCount(); variable++) {
      for (int value = model.domainSize(variable); value < unary.length; value++) {
        unary[value][variable] = Double.POSITIVE_INFINITY;
      }
    }
  }

  /** Whether a model has this form, and some variable has more than two values. */
  public static boolean fits(Model model) {
    double size = model.variableCount();
    if (model instanceof PottsModel potts) {
      return potts.states() > 2
          && size * size <= MOST_ENTRIES
          && isDense(size * size, Arrays.stream(Models.degrees(potts)).sum());
    }
    if (!(model instanceof FactorGraph graph) || Models.largestDomain(graph) <= 2) {
      return false;
    }
    List<Factor> factors = graph.factors();
    double slots = size * Models.largestDomain(graph);
    return size >= FEWEST_VARIABLES
        && slots * slots <= MOST_ENTRIES
        && factors.stream().allMatch(factor -> factor.arity() <= 2 && !Models.hasZeros(factor))
        && isDense(
            slots * slots,
            2
                * factors.stream()
                    .filter(factor -> factor.arity() == 2)
                    .mapToDouble(Factor::size)
                    .sum());
  }

  private static boolean isDense(double entries, double held) {
    return held > 0 && entries <= MOST_PADDING * held;
  }

  /** The rows of a model that {@link #fits}. */
  public static DensePairs of(Model model) {
    return model instanceof PottsModel potts ? new Potts(potts) : new Tables((FactorGraph) model);
  }

  /** New local energies, with the terms of one variable only. */
  public final double[][] unary() {
    return Arrays.stream(unary).map(double[]::clone).toArray(double[][]::new);
  }

  /** New local energies of a state. */
  public final double[][] localEnergies(int[] state) {
    double[][] local = unary();
    for (int variable = 0; variable < state.length; variable++) {
      add(variable, state[variable], 1, local);
    }
    return local;
  }

  /** Adds, times +1 or -1, what a variable with this value gives to the others' local energies. */
  public abstract void add(int variable, int value, double sign, double[][] local);

  private static void addRow(double[] row, double sign, double[] target) {
    for (int other = 0; other < target.length; other++) {
      target[other] += sign * row[other];
    }
  }

  private static final class Potts extends DensePairs {
    private final double[][] rows;

    Potts(PottsModel model) {
      super(model);
      rows = new double[model.variableCount()][model.variableCount()];
      for (int variable = 0; variable < rows.length; variable++) {
        for (int value = 0; value < model.states(); value++) {
          super.unary[value][variable] = model.field(variable, value);
        }
        int[] neighbours = model.neighbours(variable);
        double[] couplings = model.couplings(variable);
        for (int k = 0; k < neighbours.length; k++) {
          rows[variable][neighbours[k]] = couplings[k];
        }
      }
    }

    @Override
    public void add(int variable, int value, double sign, double[][] local) {
      addRow(rows[variable], sign, local[value]);
    }
  }

  private static final class Tables extends DensePairs {
    /** By variable, its value, the other's value, and the other. */
    private final double[][][][] rows;

    Tables(FactorGraph graph) {
      super(graph);
      rows = new double[graph.variableCount()][][][];
      Arrays.setAll(rows, v -> new double[graph.domainSize(v)][super.unary.length][rows.length]);
      for (Factor factor : graph.factors()) {
        int first = factor.variable(0);
        for (int entry = 0; entry < factor.size(); entry++) {
          int value = entry / factor.stride(0);
          if (factor.arity() == 1) {
            super.unary[value][first] += factor.energy(entry);
          } else {
            int second = factor.variable(1);
            int otherValue = entry % factor.stride(0);
            rows[first][value][otherValue][second] += factor.energy(entry);
            rows[second][otherValue][value][first] += factor.energy(entry);
          }
        }
      }
    }

    @Override
    public void add(int variable, int value, double sign, double[][] local) {
      for (int otherValue = 0; otherValue < local.length; otherValue++) {
        addRow(rows[variable][value][otherValue], sign, local[otherValue]);
      }
    }
  }
}

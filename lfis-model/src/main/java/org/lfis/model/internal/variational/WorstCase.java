package org.lfis.model.internal.variational;

import java.util.Arrays;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.tables.LogRows;

/**
 * A proven upper bound on ln Z in one pass: each variable is summed with its neighbours at their
 * best.
 */
public final class WorstCase {
  private WorstCase() {}

  /** Positive infinity for a model whose terms are no tables. */
  public static double logBound(Model model, double beta) {
    if (model instanceof IsingModel ising) {
      return ofSpins(ising, beta);
    }
    return Models.asFactorGraph(model)
        .map(graph -> ofTables(graph, beta))
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static double ofSpins(IsingModel model, double beta) {
    double bound = 0;
    for (int spin = 0; spin < model.variableCount(); spin++) {
      int[] neighbours = model.neighbours(spin);
      double[] couplings = model.couplings(spin);
      double field = Math.abs(model.field(spin));
      for (int k = 0; k < neighbours.length && neighbours[k] < spin; k++) {
        field += Math.abs(couplings[k]);
      }
      bound += Maths.logAdd(beta * field, -beta * field);
    }
    return bound - beta * model.offset();
  }

  /** Each table counts for its first variable. */
  private static double ofTables(FactorGraph graph, double beta) {
    double[][] logs = new double[graph.variableCount()][];
    Arrays.setAll(logs, variable -> new double[graph.domainSize(variable)]);
    for (Factor factor : graph.factors()) {
      double[] table =
          Arrays.stream(factor.energies()).map(energy -> Maths.logWeight(beta, energy)).toArray();
      double[] own = logs[factor.variable(0)];
      Arrays.setAll(
          own,
          value -> own[value] + LogRows.max(table, value * factor.stride(0), factor.stride(0)));
    }
    return Maths.logWeight(beta, graph.offset())
        + Arrays.stream(logs)
            .mapToDouble(own -> Maths.logSum(own, own.length))
            .reduce(0, Double::sum);
  }
}

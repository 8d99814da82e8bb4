package org.lfis.model.internal.exact;

import java.util.List;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;

/**
 * What doubles can tell apart among a model's energies.
 *
 * @param reach the sum of the terms' largest finite sizes, without the offset
 * @param depth the most that the negative terms of one state can sum to, in size
 */
public record Resolution(double reach, double depth) {
  /** Only equal energies tie. */
  static final Resolution PERFECT = new Resolution(0, 0);

  /** Log weights up to this size are good to 10⁻¹⁰. */
  private static final double LARGEST_PLAIN_LOG = 0x1p19;

  private static final double ROUNDING = 0x1p-50;
  private static final double WIDEST_TIE = 1e-9;

  /** The terms of a caller's own model cannot be seen, so its energies are taken as they come. */
  public static Resolution of(Model model) {
    double reach = 0;
    if (model instanceof IsingModel ising) {
      for (int i = 0; i < ising.variableCount(); i++) {
        reach += Math.abs(ising.field(i));
        for (double coupling : ising.couplings(i)) {
          reach += Math.abs(coupling) / 2;
        }
      }
      return new Resolution(reach, reach);
    }
    double depth = 0;
    for (Factor factor : Models.asFactorGraph(model).map(FactorGraph::factors).orElse(List.of())) {
      double highest = 0;
      double lowest = 0;
      for (int index = 0; index < factor.size(); index++) {
        double energy = factor.energy(index);
        highest = energy > highest && Double.isFinite(energy) ? energy : highest;
        lowest = energy < lowest ? energy : lowest;
      }
      reach += Math.max(highest, -lowest);
      depth -= lowest;
    }
    return new Resolution(reach, depth);
  }

  /** Whether -βE may grow so large that it would swallow the logarithm of a count of states. */
  public boolean swampsLogs(double beta) {
    return beta * reach > LARGEST_PLAIN_LOG;
  }

  /**
   * An energy above the least. Sums of the same terms in another order must tie, at any β, but a
   * cost that neither sum pays has rounded nothing.
   */
  public double excess(double energy, double least) {
    double excess = energy - least;
    return excess < WIDEST_TIE && excess <= ROUNDING * summed(least) ? 0 : excess;
  }

  /** The largest size that a sum can have passed through on its way to this energy. */
  private double summed(double energy) {
    return Math.min(reach, Enumeration.MOST_CANCELLATION * Math.abs(energy) + 2 * depth);
  }
}

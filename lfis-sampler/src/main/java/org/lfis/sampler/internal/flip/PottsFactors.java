package org.lfis.sampler.internal.flip;

import java.util.Arrays;
import java.util.Optional;
import org.lfis.model.PottsModel;
import org.lfis.model.internal.math.Maths;

/**
 * exp(-βJ) for each pair of a dense Potts model, by which a flip scales two weights a variable.
 *
 * @param flipsBetweenRenewals how long weights may be scaled before they are worked out anew
 */
record PottsFactors(double beta, double[][] rows, int flipsBetweenRenewals) {
  /** Between renewals a weight that had underflowed can rise by so much unseen. */
  private static final double MOST_DRIFT_NATS = 200;

  /** Below this total rate, such a weight could count. */
  static final double SMALLEST_TOTAL = 1e-150;

  private static final int MOST_FLIPS = 256;
  private static final int FEWEST_FLIPS = 8;

  /** Empty when the model is so cold that renewals would cost more than the factors save. */
  static Optional<PottsFactors> of(PottsModel model, double beta) {
    double[][] rows = new double[model.variableCount()][model.variableCount()];
    double largest = 0;
    for (int variable = 0; variable < rows.length; variable++) {
      Arrays.fill(rows[variable], 1);
      int[] neighbours = model.neighbours(variable);
      double[] couplings = model.couplings(variable);
      for (int k = 0; k < neighbours.length; k++) {
        rows[variable][neighbours[k]] = Maths.exp(-beta * couplings[k]);
        largest = Math.max(largest, Math.abs(beta * couplings[k]));
      }
    }
    int flips = (int) Math.min(MOST_FLIPS, MOST_DRIFT_NATS / largest);
    return flips < FEWEST_FLIPS
        ? Optional.empty()
        : Optional.of(new PottsFactors(beta, rows, flips));
  }

  /** Scales the weights of the value that a variable left, and of the one that it took. */
  void scale(int variable, double[] left, double[] taken) {
    double[] row = rows[variable];
    for (int other = 0; other < row.length; other++) {
      double factor = row[other];
      left[other] /= factor;
      taken[other] *= factor;
    }
  }
}

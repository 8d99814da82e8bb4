package org.lfis.weighting.internal.average;

import java.util.Arrays;
import java.util.List;
import org.lfis.model.internal.math.Maths;
import org.lfis.weighting.internal.estimate.Measured;

/**
 * ln Z from ladders with the same rungs. One ladder's Ẑ is a product of ratios of means, whose bias
 * no number of ladders would remove. So each mean is taken over all the ladders before any
 * division.
 *
 * @param logFactors by ladder: ln of its means, of which the even ones multiply and the odd ones
 *     divide
 */
public record PooledLadders(List<double[]> logFactors) {
  /** The estimate, whose error is that of its first-order expansion. */
  public Measured logZ() {
    int count = logFactors.size();
    double logZ = 0;
    double[] influences = new double[count];
    for (int factor = 0; factor < logFactors.get(0).length; factor++) {
      double[] terms = new double[count];
      for (int ladder = 0; ladder < count; ladder++) {
        terms[ladder] = logFactors.get(ladder)[factor];
      }
      double logMean = Populations.logMean(terms, count);
      int sign = factor % 2 == 0 ? 1 : -1;
      logZ += sign * logMean;
      for (int ladder = 0; ladder < count; ladder++) {
        influences[ladder] += sign * Maths.exp(terms[ladder] - logMean);
      }
    }
    RunningMoments spread = new RunningMoments();
    Arrays.stream(influences).forEach(spread::add);
    return new Measured(logZ, Populations.widening(count) * spread.standardError());
  }
}

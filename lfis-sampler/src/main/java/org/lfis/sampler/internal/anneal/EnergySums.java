package org.lfis.sampler.internal.anneal;

import org.lfis.model.internal.math.Maths;

/** Running sums over weighted energies, for weights of any size. */
final class EnergySums {
  private double top = Double.NEGATIVE_INFINITY;
  private double total;
  private double mean;
  private double squares;

  void add(double logWeight, double energy) {
    if (logWeight == Double.NEGATIVE_INFINITY) {
      return;
    }
    if (logWeight > top) {
      double shrink = Maths.exp(top - logWeight);
      total *= shrink;
      squares *= shrink;
      top = logWeight;
    }
    double weight = Maths.exp(logWeight - top);
    double deviation = energy - mean;
    double before = total;
    total += weight;
    double share = weight / total;
    mean += deviation * share;
    squares += before * share * deviation * deviation;
  }

  double mean() {
    return mean;
  }

  double variance() {
    return total > 0 ? squares / total : 0;
  }

  double logTotal() {
    return top + Maths.log(total);
  }

  /** These moments, for weights that stand for that ln Z. */
  Reading reading(double logZ) {
    return new Reading(logZ, mean, variance());
  }
}

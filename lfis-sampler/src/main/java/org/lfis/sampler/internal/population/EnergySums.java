package org.lfis.sampler.internal.population;

import org.lfis.model.internal.math.Maths;

/** Running sums over weighted energies, for weights of any size. */
public final class EnergySums {
  private double top = Double.NEGATIVE_INFINITY;
  private double total;
  private double mean;
  private double squares;

  public void add(double logWeight, double energy) {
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

  public double mean() {
    return mean;
  }

  public double variance() {
    return total > 0 ? squares / total : 0;
  }

  public double logTotal() {
    return top + Maths.log(total);
  }

  /** These moments, for weights that stand for that ln Z. */
  Reading reading(double logZ) {
    return new Reading(logZ, mean, variance());
  }
}

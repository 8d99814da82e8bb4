package org.lfis.weighting.internal.average;

/** The mean and variance of a stream of numbers, by Welford's recurrence. */
public final class RunningMoments {
  private long count;
  private double mean;
  private double squares;

  public void add(double value) {
    double step = value - mean;
    mean += step / (double) ++count;
    squares += step * (value - mean);
  }

  public double mean() {
    return mean;
  }

  /** The unbiased variance; NaN with fewer than two values. */
  public double variance() {
    return count < 2 ? Double.NaN : squares / (double) (count - 1);
  }

  public double standardError() {
    return Math.sqrt(variance() / (double) count);
  }
}

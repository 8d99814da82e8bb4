package org.lfis.parallel;

/** The mean and variance of a stream of numbers, by Welford's recurrence. */
final class RunningMoments {
  private long count;
  private double mean;
  private double squares;

  void add(double value) {
    double step = value - mean;
    mean += step / (double) ++count;
    squares += step * (value - mean);
  }

  double mean() {
    return mean;
  }

  /** The unbiased variance; NaN with fewer than two values. */
  double variance() {
    return count < 2 ? Double.NaN : squares / (double) (count - 1);
  }

  double standardError() {
    return Math.sqrt(variance() / (double) count);
  }
}

package org.lfis.sampler.internal.anneal;

/**
 * A population's particles. Those whose log weight is negative infinity may be forbidden, and take
 * no part. One thread's own.
 */
public interface Swarm {
  int size();

  /** The energy that the moves see, which may be rounded. */
  double energy(int particle);

  int[] values(int particle);

  void copy(int from, int to);

  /** Adds to each log weight what the change of β brings. */
  void reweigh(double from, double to, double[] logWeights);

  /** One sweep of Gibbs moves. */
  void move(double beta, double[] logWeights);
}

package org.lfis.sampler.internal.sweep;

import java.util.Arrays;

/** A swarm in which each particle can have a temperature of its own. */
public interface Replicas extends Swarm {
  /** One sweep of each particle, which must be allowed, at its own β. */
  void move(double[] betas);

  void set(int particle, int[] values);

  @Override
  default void move(double beta, double[] logWeights) {
    double[] betas = new double[size()];
    Arrays.fill(betas, beta);
    move(betas);
  }
}

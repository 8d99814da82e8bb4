package org.lfis.model.internal.kinds;

import org.lfis.model.State;

/** The state of a {@link Collapsed} model. */
public interface CollapsedState extends State {
  /**
   * Writes exp(-{@link #localEnergies}) up to one factor: the variable's conditional at β = 1. The
   * weights are finite, and their sum is positive.
   */
  void localWeights(int variable, double[] weights);
}

package org.lfis.sampler.internal.search;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Metropolis annealing of spins in integer arithmetic. It only proposes: its weights are rounded.
 */
interface SpinAnnealer {
  /**
   * How freely spins flip.
   *
   * @param temperature in the graph's units of energy
   * @param reaction the share of {@link SpinGraph#reactions} that a flip need not overcome
   */
  record Heat(double temperature, double reaction) {}

  long sweepCost();

  int replicas();

  /** Returns each replica's last state. The schedule goes from 0 to 1. */
  List<int[]> anneal(
      int sweeps,
      DoubleFunction<Heat> schedule,
      UniformRandomProvider random,
      BooleanSupplier stop);
}

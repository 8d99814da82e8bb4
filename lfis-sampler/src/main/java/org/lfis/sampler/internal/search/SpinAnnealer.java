package org.lfis.sampler.internal.search;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Metropolis annealing of spins in integer arithmetic. It only proposes: its weights are rounded.
 */
interface SpinAnnealer {
  long sweepCost();

  int replicas();

  /** Returns each replica's last state. Temperatures are in the graph's units of energy. */
  List<int[]> anneal(
      int sweeps,
      DoubleUnaryOperator temperatureAt,
      UniformRandomProvider random,
      BooleanSupplier stop);
}

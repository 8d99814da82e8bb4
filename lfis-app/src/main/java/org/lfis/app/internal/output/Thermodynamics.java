package org.lfis.app.internal.output;

import java.util.OptionalDouble;
import org.lfis.parallel.Result;

/** Quantities that follow from ln Z and the energy's moments, with Boltzmann's constant 1. */
public final class Thermodynamics {
  private Thermodynamics() {}

  public static double beta(Result result) {
    return result.settings().beta().orElse(1);
  }

  /** S = ln Z + β E[E], in nats. */
  public static OptionalDouble entropy(Result result) {
    return known(
        result.logZ().orElse(Double.NaN) + beta(result) * result.meanEnergy().orElse(Double.NaN));
  }

  /** C = β² Var[E]. */
  public static OptionalDouble heatCapacity(Result result) {
    return known(beta(result) * beta(result) * result.energyVariance().orElse(Double.NaN));
  }

  private static OptionalDouble known(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}

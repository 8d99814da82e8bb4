package org.lfis.sampler.internal.chain;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;

/**
 * The rises in energy that single changes make at a local minimum, which show a model's own scale.
 */
public final class Gaps {
  private static final int QUENCHING_SWEEPS = 4;

  /** Gaps this far below the largest are rounding. */
  private static final double ROUNDING = 1e-11;

  private Gaps() {}

  /** Those over each variable's best value after a quench from a start, ascending; at least one. */
  public static double[] afterQuench(
      Model model, int[] start, UniformRandomProvider random, BooleanSupplier stop) {
    State state =
        model.newState(
            new Sweep(model, Double.MAX_VALUE).repeat(start, QUENCHING_SWEEPS, random, stop));
    double[] energies = new double[Models.largestDomain(model)];
    DoubleStream.Builder gaps = DoubleStream.builder();
    for (int variable = 0; variable < model.variableCount() && !stop.getAsBoolean(); variable++) {
      state.localEnergies(variable, energies);
      double lowest = energies[0];
      for (int value = 1; value < model.domainSize(variable); value++) {
        lowest = Math.min(lowest, energies[value]);
      }
      for (int value = 0; value < model.domainSize(variable); value++) {
        gaps.add(energies[value] - lowest);
      }
    }
    double[] all = gaps.build().filter(Double::isFinite).sorted().toArray();
    double[] real =
        Arrays.stream(all).filter(gap -> gap > ROUNDING * all[all.length - 1]).toArray();
    return real.length == 0 ? new double[] {1} : real;
  }
}

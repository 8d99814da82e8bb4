package org.lfis.sampler.internal.search;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/** Anneals any model by single-site Gibbs updates, over the range of its own energy gaps. */
final class HeatBathAnnealer {
  private static final int PROBE_SWEEPS = 2;
  private static final int QUENCH_SWEEPS = 2;
  private static final double SMALL_GAP_QUANTILE = 0.05;
  private static final double LARGE_GAP_QUANTILE = 0.9;
  private static final double HOT_PER_LARGE_GAP = 0.3;
  private static final double COLD_PER_SMALL_GAP = 0.1;

  /** Gaps below this share of the large ones may be rounding. */
  private static final double ROUNDING = 1e-9;

  /** A value more than this many temperatures above the best is never drawn. */
  private static final double NEGLIGIBLE = 16;

  private static final int UPDATES_BETWEEN_POLLS = 256;

  private final Model model;
  private final int largestDomain;

  HeatBathAnnealer(Model model) {
    this.model = model;
    largestDomain = Models.largestDomain(model);
  }

  int[] anneal(int sweeps, UniformRandomProvider random, BooleanSupplier stop) {
    Walker walker = new Walker(random, stop);
    walker.quench(PROBE_SWEEPS);
    double[] gaps = walker.gaps();
    double large = gaps.length == 0 ? 1 : gaps[(int) (LARGE_GAP_QUANTILE * gaps.length)];
    double[] real = Arrays.stream(gaps).filter(gap -> gap >= ROUNDING * large).toArray();
    double small = real.length == 0 ? 1 : real[(int) (SMALL_GAP_QUANTILE * real.length)];
    double hot = HOT_PER_LARGE_GAP * large;
    double logRange = Maths.log(COLD_PER_SMALL_GAP * small / hot);
    Cooling.run(
        sweeps,
        Integer.MAX_VALUE,
        progress -> walker.temperature = hot * Maths.exp(progress * logRange),
        number -> walker.sweep(),
        stop);
    walker.quench(QUENCH_SWEEPS);
    int[] values = new int[model.variableCount()];
    Arrays.setAll(values, walker.state::value);
    return values;
  }

  private final class Walker {
    final UniformRandomProvider random;
    final BooleanSupplier stop;
    final State state;
    final double[] energies = new double[largestDomain];
    double temperature;

    Walker(UniformRandomProvider random, BooleanSupplier stop) {
      this.random = random;
      this.stop = stop;
      state = model.newState(Models.uniformState(random, model));
    }

    void quench(int sweeps) {
      temperature = 0;
      for (int sweep = 0; sweep < sweeps; sweep++) {
        sweep();
      }
    }

    void sweep() {
      for (int variable = 0; goesOn(variable); variable++) {
        int size = model.domainSize(variable);
        double lowest = lowestLocalEnergy(variable);
        for (int value = 0; value < size; value++) {
          energies[value] = weight(energies[value], lowest);
        }
        int drawn = Draws.weighted(random, energies, size);
        if (drawn != state.value(variable)) {
          state.set(variable, drawn);
        }
      }
    }

    /** The finite, positive rises in energy over each variable's best value, ascending. */
    double[] gaps() {
      DoubleStream.Builder gaps = DoubleStream.builder();
      for (int variable = 0; goesOn(variable); variable++) {
        double lowest = lowestLocalEnergy(variable);
        for (int value = 0; value < model.domainSize(variable); value++) {
          gaps.add(energies[value] - lowest);
        }
      }
      return gaps.build().filter(gap -> gap > 0 && Double.isFinite(gap)).sorted().toArray();
    }

    private boolean goesOn(int variable) {
      return variable < model.variableCount()
          && ((variable + 1) % UPDATES_BETWEEN_POLLS != 0 || !stop.getAsBoolean());
    }

    /** Where every value is forbidden, all are equal, and the walk is blind. */
    private double weight(double energy, double lowest) {
      if (energy == lowest) {
        return 1;
      }
      double gap = energy - lowest;
      return gap > NEGLIGIBLE * temperature ? 0 : Maths.exp(-gap / temperature);
    }

    private double lowestLocalEnergy(int variable) {
      state.localEnergies(variable, energies);
      double lowest = energies[0];
      for (int value = 1; value < model.domainSize(variable); value++) {
        lowest = Math.min(lowest, energies[value]);
      }
      return lowest;
    }
  }
}

package org.lfis.sampler.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.flip.FlipKernel;

/** Adds up the time a chain spends on each value, in O(1) a flip. */
final class Occupancy {
  /** Times are held in a unit of their own, which moves up when one exceeds it by this much. */
  private static final double HEADROOM_NATS = 100;

  private final FlipKernel kernel;
  private final List<ToDoubleFunction<int[]>> observables;
  private final int[] first;
  private final double[] timeOnValue;

  /** The time of each variable's latest flip. */
  private final double[] since;

  private final double startEnergy;

  /** Of the state before the next flip: 1, the energy's rise, its square, and each observable. */
  private final double[] current;

  /** The integrals of those over time; the first is the time itself. */
  private final double[] integrals;

  private final long stretch;
  private final List<int[]> draws = new ArrayList<>();
  private double[] stretchTimes = new double[1];
  private long leftInStretch;
  private double logUnit = Double.NEGATIVE_INFINITY;

  /** Starts at the kernel's state, and draws a state every {@code stretch} flips, or never if 0. */
  Occupancy(
      Model model, FlipKernel kernel, List<ToDoubleFunction<int[]>> observables, long stretch) {
    this.kernel = kernel;
    this.observables = observables;
    this.stretch = stretch;
    first = Models.firstValues(model);
    timeOnValue = new double[first[model.variableCount()]];
    since = new double[model.variableCount()];
    startEnergy = kernel.energy;
    current = new double[3 + observables.size()];
    integrals = new double[current.length];
    current[0] = 1;
    observe();
  }

  private void observe() {
    current[1] = kernel.energy - startEnergy;
    current[2] = current[1] * current[1];
    for (int i = 3; i < current.length; i++) {
      current[i] = observables.get(i - 3).applyAsDouble(kernel.values);
    }
  }

  /** Credits the state before the kernel's latest flip with the wait for that flip. */
  void record(UniformRandomProvider random) {
    double logWait = kernel.logWait();
    if (logWait > logUnit + HEADROOM_NATS) {
      scale(Maths.exp(logUnit - logWait));
      logUnit = logWait;
    }
    double wait = logWait == logUnit ? 1 : Maths.exp(logWait - logUnit);
    for (int i = 0; i < current.length; i++) {
      integrals[i] += wait * current[i];
    }
    if (stretch > 0) {
      offerDraw(wait, random);
    }
    if (kernel.values[kernel.flipped] != kernel.left) {
      settle(kernel.flipped, kernel.left);
      observe();
    }
  }

  private void settle(int variable, int value) {
    timeOnValue[first[variable] + value] += integrals[0] - since[variable];
    since[variable] = integrals[0];
  }

  private void offerDraw(double wait, UniformRandomProvider random) {
    if (leftInStretch == 0) {
      leftInStretch = stretch;
      draws.add(kernel.values.clone());
      if (draws.size() > stretchTimes.length) {
        stretchTimes = Arrays.copyOf(stretchTimes, 2 * draws.size());
      }
    }
    leftInStretch--;
    int last = draws.size() - 1;
    stretchTimes[last] += wait;
    if (Draws.uniform(random) * stretchTimes[last] <= wait) {
      System.arraycopy(kernel.values, 0, draws.get(last), 0, since.length);
      draws.get(last)[kernel.flipped] = kernel.left;
    }
  }

  private void scale(double factor) {
    for (double[] times : List.of(timeOnValue, since, integrals, stretchTimes)) {
      for (int i = 0; i < times.length; i++) {
        times[i] *= factor;
      }
    }
  }

  TimeAverages finish(long flips) {
    if (integrals[0] == 0) {
      // No flip was recorded, so the present state has all the time.
      System.arraycopy(current, 0, integrals, 0, current.length);
      if (stretch > 0) {
        draws.add(kernel.values.clone());
        stretchTimes[0] = 1;
      }
    }
    for (int variable = 0; variable < since.length; variable++) {
      settle(variable, kernel.values[variable]);
    }
    scale(1 / integrals[0]);
    return new TimeAverages(
        flips,
        timeOnValue,
        startEnergy + integrals[1],
        Math.max(0, integrals[2] - integrals[1] * integrals[1]),
        Arrays.copyOfRange(integrals, 3, integrals.length),
        draws,
        Arrays.copyOf(stretchTimes, draws.size()));
  }
}

package org.lfis.sampler.internal.bridge;

import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.block.Fit;

/**
 * Gibbs sweeps in one valley, which average its conditionals and gauge its mass. One thread's own.
 */
final class Profile {
  /** About so many variables of a draw from the fit take a value that the valley never showed. */
  private static final double STRAYS = 3;

  private static final double MOST_SMOOTHING = 0.1;

  private final Model model;
  private final double beta;
  private final int[] first;
  private final int[] values;
  private final State state;
  private final double[] energies;
  private final double[] weights;
  private final double[] sums;
  private double energy;

  /** The start must be allowed. */
  Profile(Model model, double beta, int[] start) {
    this.model = model;
    this.beta = beta;
    first = Models.firstValues(model);
    values = start.clone();
    state = model.newState(start);
    energies = new double[Models.largestDomain(model)];
    weights = new double[energies.length];
    sums = new double[first[start.length]];
    energy = model.energy(start);
  }

  /**
   * Makes at least one sweep.
   *
   * @return the mean of ln π̃(x) - ln K(x | parent), which is the valley's ln Z if one sweep spans
   *     it, and less if not
   */
  double sweep(int sweeps, UniformRandomProvider random, BooleanSupplier stop) {
    double sum = 0;
    int done = 0;
    do {
      for (int variable = 0; variable < values.length; variable++) {
        sum -= Maths.log(update(variable, random));
      }
      sum -= beta * energy;
    } while (++done < sweeps && !stop.getAsBoolean());
    return sum / done;
  }

  /** Returns the chance of the value that it drew. */
  private double update(int variable, UniformRandomProvider random) {
    int size = first[variable + 1] - first[variable];
    state.localEnergies(variable, energies);
    double least = energies[0];
    for (int value = 1; value < size; value++) {
      least = energies[value] < least ? energies[value] : least;
    }
    double total = 0;
    for (int value = 0; value < size; value++) {
      weights[value] = Maths.exp(Maths.logWeight(beta, energies[value] - least));
      total += weights[value];
    }
    double scale = 1 / total;
    for (int value = 0; value < size; value++) {
      sums[first[variable] + value] += scale * weights[value];
    }
    int drawn = Draws.weighted(random, weights, size);
    if (drawn != values[variable]) {
      energy += energies[drawn] - energies[values[variable]];
      values[variable] = drawn;
      state.set(variable, drawn);
    }
    return scale * weights[drawn];
  }

  /**
   * The mean conditionals so far, mixed with a little of the uniform so that no state is left out.
   */
  Fit fit() {
    double smoothing = Math.min(MOST_SMOOTHING, STRAYS / model.variableCount());
    short[] units = new short[sums.length];
    for (int variable = 0; variable < values.length; variable++) {
      int size = first[variable + 1] - first[variable];
      double total = 0;
      for (int at = first[variable]; at < first[variable + 1]; at++) {
        total += sums[at];
      }
      for (int at = first[variable]; at < first[variable + 1]; at++) {
        double chance = (1 - smoothing) * sums[at] / total + smoothing / size;
        units[at] = (short) Math.rint(Maths.log(chance) / Fit.UNIT);
      }
    }
    return new Fit(first, units, beta);
  }
}

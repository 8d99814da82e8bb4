package org.lfis.sampler.internal.flip;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.Rates;

/** Flips of any model. Only the conditionals of the flipped variable's neighbours are redone. */
final class GeneralKernel extends TreeKernel {
  /**
   * What the chains of one model share.
   *
   * @param first where each variable's values begin in a flat array; the last entry is its length
   * @param touched for each variable, itself and its neighbours, ascending
   */
  record Layout(int[] first, int[][] touched, int largestDomain) {
    static Layout of(Model model) {
      int size = model.variableCount();
      int[] everyone = IntStream.range(0, size).toArray();
      int[] first = new int[size + 1];
      int[][] touched = new int[size][];
      for (int variable = 0; variable < size; variable++) {
        first[variable + 1] = Math.addExact(first[variable], model.domainSize(variable));
        int[] neighbours = model.neighbours(variable);
        if (neighbours.length == size - 1) {
          touched[variable] = everyone;
        } else {
          touched[variable] = Arrays.copyOf(neighbours, neighbours.length + 1);
          touched[variable][neighbours.length] = variable;
          Arrays.sort(touched[variable]);
        }
      }
      return new Layout(first, touched, Models.largestDomain(model));
    }
  }

  private final State state;
  private final int[] first;
  private final int[][] touched;

  /** Each value's energy above its variable's lowest. */
  private final double[] local;

  private final boolean[] barred;
  private final boolean[] hasBarred;
  private final int[] barredVariables;
  private int barredCount;
  private final int[] changed;
  private final double[] scratch;

  GeneralKernel(Model model, Layout layout, int[] start, double beta, Rates rates) {
    super(start, model.energy(start), beta, rates);
    state = model.newState(start);
    first = layout.first();
    touched = layout.touched();
    local = new double[first[start.length]];
    barred = new boolean[local.length];
    hasBarred = new boolean[start.length];
    barredVariables = new int[start.length];
    changed = new int[start.length];
    scratch = new double[layout.largestDomain()];
    for (int variable = 0; variable < start.length; variable++) {
      readEnergies(variable);
    }
    setBeta(beta);
  }

  private void readEnergies(int variable) {
    state.localEnergies(variable, scratch);
    int size = first[variable + 1] - first[variable];
    double lowest = scratch[0];
    for (int value = 1; value < size; value++) {
      lowest = Math.min(lowest, scratch[value]);
    }
    for (int value = 0; value < size; value++) {
      local[first[variable] + value] = scratch[value] - lowest;
    }
  }

  private boolean isOpen(int variable, int slot) {
    return !barred[slot] && slot != first[variable] + values[variable];
  }

  /** A value's rate is exp(-β cost) over the variable's {@link #normaliser}. */
  private double cost(int variable, int slot) {
    return rates == Rates.GIBBS
        ? local[slot]
        : Math.max(0, local[slot] - local[first[variable] + values[variable]]);
  }

  private double normaliser(int variable, double sumOfWeights) {
    return rates == Rates.GIBBS
        ? sumOfWeights
        : Math.max(1, first[variable + 1] - first[variable] - 1);
  }

  @Override
  double rate(int variable) {
    double all = 0;
    double open = 0;
    for (int slot = first[variable]; slot < first[variable + 1]; slot++) {
      double logWeight = Maths.logWeight(beta, cost(variable, slot));
      double weight = logWeight > -700 ? Maths.exp(logWeight) : 0;
      all += weight;
      open += isOpen(variable, slot) ? weight : 0;
    }
    return open / normaliser(variable, all);
  }

  private double lowestOpen(int variable) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int slot = first[variable]; slot < first[variable + 1]; slot++) {
      lowest = isOpen(variable, slot) ? Math.min(lowest, cost(variable, slot)) : lowest;
    }
    return lowest;
  }

  /** Writes the open values' weights, relative to that of an energy, and returns their sum. */
  private double weighOpen(int variable, double reference) {
    double sum = 0;
    for (int slot = first[variable]; slot < first[variable + 1]; slot++) {
      double weight =
          isOpen(variable, slot)
              ? Maths.exp(Maths.logWeight(beta, cost(variable, slot) - reference))
              : 0;
      scratch[slot - first[variable]] = weight;
      sum += weight;
    }
    return sum;
  }

  @Override
  double logTinyRate(int variable) {
    double lowest = lowestOpen(variable);
    if (lowest == Double.POSITIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    double all = 0;
    for (int slot = first[variable]; slot < first[variable + 1]; slot++) {
      all += Maths.exp(Maths.logWeight(beta, local[slot]));
    }
    return Maths.log(weighOpen(variable, lowest) / normaliser(variable, all)) - beta * lowest;
  }

  @Override
  void change(int variable, UniformRandomProvider random, boolean tabu) {
    weighOpen(variable, lowestOpen(variable));
    int value = Draws.weighted(random, scratch, first[variable + 1] - first[variable]);
    assign(variable, value);
    energy += local[first[variable] + value] - local[first[variable] + left];
    state.set(variable, value);
    if (tabu) {
      barred[first[variable] + left] = true;
      if (!hasBarred[variable]) {
        hasBarred[variable] = true;
        barredVariables[barredCount++] = variable;
      }
    }
    int count = 0;
    for (int other : touched[variable]) {
      if (other != variable) {
        readEnergies(other);
      }
      tree.leaves[other] = rate(other);
      changed[count++] = other;
    }
    tree.refresh(changed, count);
  }

  @Override
  public void release() {
    for (int k = 0; k < barredCount; k++) {
      int variable = barredVariables[k];
      hasBarred[variable] = false;
      Arrays.fill(barred, first[variable], first[variable + 1], false);
      tree.leaves[variable] = rate(variable);
    }
    tree.refresh(barredVariables, barredCount);
    barredCount = 0;
  }
}

package org.lfis.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lfis.model.Model;

/** Exact answers by the plainest enumeration, using nothing of a model but its energy. */
public final class Truth {
  private final Model model;
  private final double beta;
  private final List<int[]> states;
  private final double[] energies;
  private final double logZ;

  public Truth(Model model, double beta) {
    this.model = model;
    this.beta = beta;
    states = states(model);
    energies = states.stream().mapToDouble(model::energy).toArray();
    double top = logWeight(minimumEnergy());
    double sum = Arrays.stream(energies).map(e -> Math.exp(logWeight(e) - top)).sum();
    logZ = Double.isInfinite(top) ? top : top + Math.log(sum);
  }

  /** Every state, the last variable changing fastest. */
  public static List<int[]> states(Model model) {
    List<int[]> all = new ArrayList<>();
    int[] state = new int[model.variableCount()];
    for (int carry = 0; carry >= 0; ) {
      all.add(state.clone());
      for (carry = state.length - 1; carry >= 0 && ++state[carry] == model.domainSize(carry); ) {
        state[carry--] = 0;
      }
    }
    return all;
  }

  /** A state's place in {@link #states}. */
  public static int indexOf(Model model, int[] state) {
    int index = 0;
    for (int variable = 0; variable < state.length; variable++) {
      index = index * model.domainSize(variable) + state[variable];
    }
    return index;
  }

  private double logWeight(double energy) {
    return Double.isInfinite(energy) ? Double.NEGATIVE_INFINITY : -beta * energy;
  }

  public double logZ() {
    return logZ;
  }

  /** The probability of each of {@link #states}. */
  public double[] probabilities() {
    return Arrays.stream(energies).map(e -> Math.exp(logWeight(e) - logZ)).toArray();
  }

  public double expectation(ToDoubleFunction<int[]> h) {
    double[] probabilities = probabilities();
    double sum = 0;
    for (int i = 0; i < probabilities.length; i++) {
      sum += probabilities[i] == 0 ? 0 : probabilities[i] * h.applyAsDouble(states.get(i));
    }
    return sum;
  }

  public double[][] marginals() {
    double[][] marginals = new double[model.variableCount()][];
    Arrays.setAll(marginals, variable -> new double[model.domainSize(variable)]);
    double[] probabilities = probabilities();
    for (int i = 0; i < probabilities.length; i++) {
      for (int variable = 0; variable < marginals.length; variable++) {
        marginals[variable][states.get(i)[variable]] += probabilities[i];
      }
    }
    return marginals;
  }

  public double meanEnergy() {
    return expectation(model::energy);
  }

  public double energyVariance() {
    double mean = meanEnergy();
    return expectation(state -> Math.pow(model.energy(state) - mean, 2));
  }

  public double minimumEnergy() {
    return Arrays.stream(energies).min().orElseThrow();
  }

  /** The energies of the allowed states, ascending. */
  public double[] spectrum() {
    return Arrays.stream(energies).filter(Double::isFinite).sorted().toArray();
  }
}

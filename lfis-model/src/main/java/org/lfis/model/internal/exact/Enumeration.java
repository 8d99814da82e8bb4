package org.lfis.model.internal.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.tables.Scope;

/**
 * Every state's energy, in blocks that can be worked out in parallel. The first variables change
 * within a block, the first fastest, and the others from block to block. Immutable.
 */
public final class Enumeration {
  private static final int LEAST_STATES_A_BLOCK = 1 << 12;

  /** Recomputing when a variable this far up changes keeps rounding from building up. */
  private static final int FIRST_FRESH_VARIABLE = 8;

  /** A running sum that has passed through terms this many times its size has lost too much. */
  static final double MOST_CANCELLATION = 0x1p10;

  private final Model model;
  private final int[] sizes;
  private final int inner;
  private final int blockSize;

  /** For an Ising model, the energy of the couplings among the inner spins. */
  private final double[] innerEnergies;

  public Enumeration(Model model) {
    this.model = model;
    sizes = Models.domainSizes(model);
    int walked = 0;
    int states = 1;
    while (walked < sizes.length && states < LEAST_STATES_A_BLOCK) {
      states = Math.multiplyExact(states, sizes[walked++]);
    }
    inner = walked;
    blockSize = states;
    innerEnergies = new double[model instanceof IsingModel ? states : 0];
    if (model instanceof IsingModel ising) {
      Arrays.setAll(innerEnergies, index -> coupledEnergy(ising, state(0, index), 0, inner));
    }
  }

  public static double states(Model model) {
    return Arrays.stream(Models.domainSizes(model)).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  public int blocks() {
    return Arrays.stream(sizes, inner, sizes.length).reduce(1, Math::multiplyExact);
  }

  public int blockSize() {
    return blockSize;
  }

  public int[] state(int block, int index) {
    int[] values = new int[sizes.length];
    long rest = (long) block * blockSize + index;
    for (int variable = 0; variable < sizes.length; variable++) {
      values[variable] = (int) (rest % sizes[variable]);
      rest /= sizes[variable];
    }
    return values;
  }

  /** Writes the energies of a block's states. */
  public void fill(int block, double[] energies) {
    if (model instanceof IsingModel ising) {
      fillByDoubling(ising, state(block, 0), energies);
    } else {
      fillByWalking(state(block, 0), energies);
    }
  }

  private static double coupledEnergy(IsingModel ising, int[] values, int from, int to) {
    double energy = 0;
    for (int i = from; i < to; i++) {
      energy += IsingModel.spin(values[i]) * coupledField(ising, values, i, from, i);
    }
    return energy;
  }

  private static double coupledField(IsingModel ising, int[] values, int spin, int from, int to) {
    int[] neighbours = ising.neighbours(spin);
    double[] couplings = ising.couplings(spin);
    double field = 0;
    for (int k = 0; k < neighbours.length && neighbours[k] < to; k++) {
      field += neighbours[k] < from ? 0 : couplings[k] * IsingModel.spin(values[neighbours[k]]);
    }
    return field;
  }

  /** The outer spins act as fields, so each inner spin doubles the table with one addition. */
  private void fillByDoubling(IsingModel ising, int[] values, double[] energies) {
    energies[0] = ising.offset() + coupledEnergy(ising, values, inner, values.length);
    for (int i = inner; i < values.length; i++) {
      energies[0] += ising.field(i) * IsingModel.spin(values[i]);
    }
    for (int i = 0; i < inner; i++) {
      double field = ising.field(i) + coupledField(ising, values, i, inner, values.length);
      for (int index = 0, half = 1 << i; index < half; index++) {
        energies[half + index] = energies[index] + field;
        energies[index] -= field;
      }
    }
    for (int index = 0; index < blockSize; index++) {
      energies[index] += innerEnergies[index];
    }
  }

  /** In reflected Gray code, which changes one variable at a time. */
  private void fillByWalking(int[] values, double[] energies) {
    int[] directions = new int[inner];
    Arrays.fill(directions, 1);
    State state = model.newState(values);
    double[] local = new double[Models.largestDomain(model)];
    double energy = model.energy(values);
    double largest = 0;
    for (int index = 0; ; ) {
      energies[index] = energy;
      int variable = 0;
      int stride = 1;
      while (variable < inner
          && values[variable] == (directions[variable] > 0 ? sizes[variable] - 1 : 0)) {
        directions[variable] = -directions[variable];
        stride *= sizes[variable++];
      }
      if (variable == inner) {
        return;
      }
      state.localEnergies(variable, local);
      int before = values[variable];
      values[variable] += directions[variable];
      index += directions[variable] * stride;
      state.set(variable, values[variable]);
      largest =
          Math.max(
              largest,
              Math.max(
                  Math.abs(energy),
                  Math.max(Math.abs(local[before]), Math.abs(local[values[variable]]))));
      energy += local[values[variable]] - local[before];
      if (variable >= FIRST_FRESH_VARIABLE || !(largest / Math.abs(energy) <= MOST_CANCELLATION)) {
        energy = model.energy(values);
        largest = 0;
      }
    }
  }

  /** The variables that change within a block. */
  public Scope inner() {
    return Scope.of(
        IntStream.range(0, inner).map(variable -> inner - 1 - variable).toArray(), sizes);
  }

  /** Adds a block's weights to one sum for each value of each variable, and overwrites them. */
  public void addMarginals(int block, double[] weights, double[] sums) {
    int first = Arrays.stream(sizes, 0, inner).sum();
    int outer = first;
    for (int variable = inner - 1, length = blockSize; variable >= 0; variable--) {
      first -= sizes[variable];
      length /= sizes[variable];
      for (int value = 0; value < sizes[variable]; value++) {
        double sum = 0;
        for (int index = 0; index < length; index++) {
          sum += weights[value * length + index];
          weights[index] += value == 0 ? 0 : weights[value * length + index];
        }
        sums[first + value] += sum;
      }
    }
    int[] values = state(block, 0);
    for (int variable = inner; variable < sizes.length; outer += sizes[variable++]) {
      sums[outer + values[variable]] += weights[0];
    }
  }
}

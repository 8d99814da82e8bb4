package org.lfis.sampler.internal.flip;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Collapsed;
import org.lfis.sampler.Rates;

/** Flips of any model. Only the conditionals of the flipped variable's neighbours are redone. */
final class GeneralKernel extends ConditionalKernel {
  private final State state;
  private final int[][] touched;
  private final int[] changed;

  GeneralKernel(Model model, int[][] touched, int[] start, double beta, Rates rates) {
    super(model, start, beta, rates);
    state = model.newState(start);
    this.touched = touched;
    changed = new int[start.length];
    for (int variable = 0; variable < start.length; variable++) {
      readEnergies(variable);
    }
    setBeta(beta);
  }

  /** For each variable, itself and its neighbours, ascending. */
  static int[][] touched(Model model) {
    int size = model.variableCount();
    int[] everyone = IntStream.range(0, size).toArray();
    int[][] touched = new int[size][];
    for (int variable = 0; variable < size; variable++) {
      int[] neighbours = model instanceof Collapsed ? everyone : model.neighbours(variable);
      if (neighbours.length >= size - 1) {
        touched[variable] = everyone;
      } else {
        touched[variable] = Arrays.copyOf(neighbours, neighbours.length + 1);
        touched[variable][neighbours.length] = variable;
        Arrays.sort(touched[variable]);
      }
    }
    return touched;
  }

  private void readEnergies(int variable) {
    state.localEnergies(variable, scratch);
    storeEnergies(variable);
  }

  @Override
  void spread() {
    state.set(flipped, values[flipped]);
    int count = 0;
    for (int other : touched[flipped]) {
      if (other != flipped) {
        readEnergies(other);
      }
      tree.leaves[other] = rate(other);
      changed[count++] = other;
    }
    tree.refresh(changed, count);
  }
}

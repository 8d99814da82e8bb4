package org.lfis.sampler.internal.chain;

import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;

/** Fills the valleys around known states from the bottom up, one change of a variable at a time. */
public final class Flood {
  /** A state with one value changed. */
  private record Step(double energy, long hash, int[] from, int variable, int value)
      implements Comparable<Step> {
    @Override
    public int compareTo(Step other) {
      return energy != other.energy
          ? Double.compare(energy, other.energy)
          : Long.compare(hash, other.hash);
    }
  }

  private Flood() {}

  /**
   * Offers a set the lowest states that connect to its own, up to a count.
   *
   * @param depth how far above the lowest energy to go
   */
  public static void fill(
      Model model, LowestStates lowest, int count, double depth, BooleanSupplier stop) {
    List<int[]> known = lowest.states();
    if (known.isEmpty()) {
      return;
    }
    double[] levels = lowest.energies();
    PriorityQueue<Step> open = new PriorityQueue<>();
    Set<Long> seen = new HashSet<>();
    for (int i = 0; i < Math.min(levels.length, count); i++) {
      int[] state = known.get(i);
      open.add(new Step(levels[i], StateHash.of(state), state, 0, state[0]));
      seen.add(StateHash.of(state));
    }
    State cursor = model.newState(known.get(0));
    double[] local = new double[Models.largestDomain(model)];
    double ceiling = levels[0] + depth;
    for (int done = 0;
        done < count
            && !open.isEmpty()
            && open.element().energy() <= ceiling
            && !stop.getAsBoolean();
        done++) {
      Step step = open.remove();
      int[] state = step.from().clone();
      state[step.variable()] = step.value();
      double energy = model.energy(state);
      lowest.add(state, energy);
      ceiling = Math.min(ceiling, energy + depth);
      for (int variable = 0; variable < state.length; variable++) {
        if (cursor.value(variable) != state[variable]) {
          cursor.set(variable, state[variable]);
        }
      }
      for (int variable = 0; variable < state.length; variable++) {
        cursor.localEnergies(variable, local);
        for (int value = 0; value < model.domainSize(variable); value++) {
          double next = energy + (local[value] - local[state[variable]]);
          long hash =
              step.hash()
                  ^ StateHash.key(variable, state[variable])
                  ^ StateHash.key(variable, value);
          if (next <= ceiling && next < Double.POSITIVE_INFINITY && seen.add(hash)) {
            open.add(new Step(next, hash, state, variable, value));
          }
        }
      }
    }
  }
}

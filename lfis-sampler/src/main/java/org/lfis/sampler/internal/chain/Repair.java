package org.lfis.sampler.internal.chain;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.State;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.logic.AllowedStates;
import org.lfis.model.internal.logic.Effort;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.simplify.Backtracking;

/** Walks out of forbidden states, where the Gibbs conditionals give no direction. Immutable. */
public final class Repair {
  /** A change that breaks one more factor is this many nats less likely. */
  private static final double PENALTY = 2.5;

  private static final long POLL_MASK = 63;

  /** Backtracking, which takes over where local search fails, gets about as much time. */
  private static final long WORK_A_STEP = 200;

  private final Model model;
  private final int largestDomain;
  private final Factor[] factors;

  /** For each variable, the factors that hold it and have a zero. */
  private final int[][] constraints;

  private Repair(Model model) {
    this.model = model;
    largestDomain = Models.largestDomain(model);
    if (model instanceof FactorGraph graph) {
      factors = graph.factors().toArray(Factor[]::new);
      boolean[] hard = new boolean[factors.length];
      for (int index = 0; index < factors.length; index++) {
        hard[index] = Models.hasZeros(factors[index]);
      }
      constraints = new int[graph.variableCount()][];
      Arrays.setAll(
          constraints, v -> Arrays.stream(graph.factorsOf(v)).filter(f -> hard[f]).toArray());
    } else {
      factors = new Factor[0];
      constraints = new int[0][];
    }
  }

  public static Repair of(Model model) {
    return new Repair(model);
  }

  /** Mends the start of a chain of that many flips in place, and returns whether it is allowed. */
  public boolean run(int[] state, long flips, UniformRandomProvider random, BooleanSupplier stop) {
    if (model instanceof IsingModel || model instanceof PottsModel || isAllowed(state)) {
      return true;
    }
    long steps = Math.max(flips, 1000 + 20L * model.variableCount());
    if (model instanceof FactorGraph graph) {
      mendFactors(state, steps, random, stop);
      if (!isAllowed(state)) {
        Backtracking.search(graph, WORK_A_STEP * steps, random, stop)
            .ifPresent(found -> System.arraycopy(found, 0, state, 0, state.length));
      }
    } else if (model instanceof TermModel) {
      AllowedStates.of(model, new Effort(Math.max(Effort.ROUND, WORK_A_STEP * steps), stop))
          .flatMap(search -> search.draw(random))
          .ifPresent(found -> System.arraycopy(found, 0, state, 0, state.length));
    } else if (state.length > 0) {
      wander(state, steps, random, stop);
    }
    return isAllowed(state);
  }

  private boolean isAllowed(int[] state) {
    return model.energy(state) < Double.POSITIVE_INFINITY;
  }

  /** With no factors to see: take an allowed value where there is one, else any. */
  private void wander(
      int[] values, long steps, UniformRandomProvider random, BooleanSupplier stop) {
    State state = model.newState(values);
    double[] weights = new double[largestDomain];
    for (long step = 0; step < steps && !isAllowed(values) && !stop.getAsBoolean(); step++) {
      int variable = Draws.below(random, values.length);
      int size = model.domainSize(variable);
      state.localEnergies(variable, weights);
      for (int value = 0; value < size; value++) {
        weights[value] = weights[value] < Double.POSITIVE_INFINITY ? 1 : 1e-30;
      }
      values[variable] = Draws.weighted(random, weights, size);
      state.set(variable, values[variable]);
    }
  }

  /** Focused local search: change a variable of a broken factor, favouring few broken after. */
  private void mendFactors(
      int[] state, long steps, UniformRandomProvider random, BooleanSupplier stop) {
    // Mended factors stay in the list until they are drawn.
    int[] suspects = new int[factors.length];
    boolean[] listed = new boolean[factors.length];
    Arrays.setAll(suspects, index -> index);
    Arrays.fill(listed, true);
    int count = factors.length;
    long step = 0;
    while (count > 0 && step < steps) {
      int place = Draws.below(random, count);
      if (!isBroken(suspects[place], state)) {
        listed[suspects[place]] = false;
        suspects[place] = suspects[--count];
        continue;
      }
      for (int index : constraints[changeOne(factors[suspects[place]], state, random)]) {
        if (!listed[index] && isBroken(index, state)) {
          listed[index] = true;
          suspects[count++] = index;
        }
      }
      if ((++step & POLL_MASK) == 0 && stop.getAsBoolean()) {
        return;
      }
    }
  }

  private int changeOne(Factor broken, int[] state, UniformRandomProvider random) {
    int chosen = broken.variable(0);
    int chosenValue = state[chosen];
    double highest = Double.NEGATIVE_INFINITY;
    for (int position = 0; position < broken.arity(); position++) {
      int variable = broken.variable(position);
      int current = state[variable];
      int before = brokenAround(variable, state);
      for (int value = 0; value < model.domainSize(variable); value++) {
        if (value != current) {
          state[variable] = value;
          double noise = -Maths.log(-Maths.log(Draws.uniform(random)));
          double score = PENALTY * (before - brokenAround(variable, state)) + noise;
          if (score > highest) {
            highest = score;
            chosen = variable;
            chosenValue = value;
          }
        }
      }
      state[variable] = current;
    }
    state[chosen] = chosenValue;
    return chosen;
  }

  private int brokenAround(int variable, int[] state) {
    int count = 0;
    for (int index : constraints[variable]) {
      count += isBroken(index, state) ? 1 : 0;
    }
    return count;
  }

  private boolean isBroken(int index, int[] state) {
    return factors[index].energy(factors[index].indexOf(state)) == Double.POSITIVE_INFINITY;
  }
}

package org.lfis.model.internal.simplify;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.math.Draws;

/**
 * A complete search for an allowed state. It propagates after each choice, branches on the variable
 * with the fewest values for its conflicts, and restarts ever more rarely.
 */
public final class Backtracking {
  private static final double FIRST_RESTART = 64;
  private static final double RESTART_GROWTH = 1.5;

  /** An allowed state, a proof that there is none, or neither when the search gave up. */
  public record Outcome(Optional<int[]> state, boolean impossible) {}

  private record Choice(int variable, int value, int mark) {}

  private Backtracking() {}

  /** Searches until it has read about {@code mostWork} table entries, or is stopped. */
  public static Outcome search(
      FactorGraph graph, long mostWork, UniformRandomProvider random, BooleanSupplier stop) {
    Propagation domains = new Propagation(graph);
    int[] constrained =
        IntStream.range(0, graph.variableCount()).filter(v -> domains.conflicts(v) > 0).toArray();
    Deque<Choice> choices = new ArrayDeque<>();
    double restart = FIRST_RESTART;
    long failures = 0;
    for (long scanned = 0;
        scanned + domains.work() < mostWork && !stop.getAsBoolean();
        scanned += constrained.length) {
      if (!domains.narrow()) {
        if (choices.isEmpty()) {
          return new Outcome(Optional.empty(), true);
        }
        Choice wrong = choices.pop();
        domains.undo(wrong.mark());
        domains.strike(wrong.variable(), wrong.value());
        failures++;
      } else if ((double) failures > restart && !choices.isEmpty()) {
        domains.undo(choices.getLast().mark());
        choices.clear();
        failures = 0;
        restart *= RESTART_GROWTH;
      } else {
        int variable = mostUrgent(domains, constrained);
        if (variable < 0) {
          int[] state =
              IntStream.range(0, graph.variableCount())
                  .map(v -> anyValue(domains, v, random))
                  .toArray();
          return new Outcome(Optional.of(state), false);
        }
        choices.push(new Choice(variable, anyValue(domains, variable, random), domains.mark()));
        domains.assign(variable, choices.element().value());
      }
    }
    return new Outcome(Optional.empty(), false);
  }

  private static int anyValue(Propagation domains, int variable, UniformRandomProvider random) {
    return domains.values(variable)[Draws.below(random, domains.remaining(variable))];
  }

  /** -1 when each has one value left. */
  private static int mostUrgent(Propagation domains, int[] variables) {
    int best = -1;
    for (int variable : variables) {
      if (domains.remaining(variable) > 1
          && (best < 0
              || domains.conflicts(variable) * domains.remaining(best)
                  > domains.conflicts(best) * domains.remaining(variable))) {
        best = variable;
      }
    }
    return best;
  }
}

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
 * The search that mends a chain's start. It propagates after each choice, branches on the variable
 * with the fewest values for its conflicts, and restarts ever more rarely. A seed's chains depend
 * on its every draw, so it must not change; all else uses the clause search.
 */
public final class Backtracking {
  private static final double FIRST_RESTART = 64;
  private static final double RESTART_GROWTH = 1.5;

  private record Choice(int variable, int value, int mark) {}

  private Backtracking() {}

  /** Empty if no state is allowed, or none is found in about {@code mostWork} table entries. */
  public static Optional<int[]> search(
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
          return Optional.empty();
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
          return Optional.of(
              IntStream.range(0, graph.variableCount())
                  .map(v -> anyValue(domains, v, random))
                  .toArray());
        }
        choices.push(new Choice(variable, anyValue(domains, variable, random), domains.mark()));
        domains.assign(variable, choices.element().value());
      }
    }
    return Optional.empty();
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

package org.lfis.model.internal.logic;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;

/**
 * Draws allowed states, each by a complete search from random values in a random order, so that
 * they fall in different regions however the zeros part those. They follow no stated distribution.
 * One thread's own: later draws use what earlier ones learnt.
 */
public final class AllowedStates {
  private final Model model;
  private final Encoding encoding;
  private final Effort effort;
  private final SatSolver solver;
  private final int[] order;
  private boolean impossible;

  private AllowedStates(Model model, Encoding encoding, Effort effort) {
    this.model = model;
    this.encoding = encoding;
    this.effort = effort;
    solver = new SatSolver(encoding.formula(), effort);
    order = solver.allVariables();
  }

  /**
   * Empty for a caller's own model, whose zeros cannot be seen, or if the effort ran out.
   *
   * @param effort for this call and all draws together
   */
  public static Optional<AllowedStates> of(Model model, Effort effort) {
    return Encoding.ofZeros(model, effort).map(found -> new AllowedStates(model, found, effort));
  }

  /** Empty when no state is allowed, or the effort has run out. */
  public Optional<int[]> draw(UniformRandomProvider random) {
    if (effort.over()) {
      return Optional.empty();
    }
    encoding.write(Models.uniformState(random, model), solver.solution);
    for (int i = 1; i < order.length; i++) {
      int other = Draws.below(random, i + 1);
      int moved = order[i];
      order[i] = order[other];
      order[other] = moved;
    }
    SatSolver.Answer answer = solver.solve(order);
    impossible = answer == SatSolver.Answer.NONE;
    return answer == SatSolver.Answer.FOUND
        ? Optional.of(encoding.state(solver.solution))
        : Optional.empty();
  }

  /** A draw in which no seed has a say, so that any run comes to the same state or proof. */
  public Optional<int[]> first() {
    return draw(Draws.stream(0, "feasibility"));
  }

  /** Whether a draw proved that no state is allowed. */
  public boolean impossible() {
    return impossible;
  }
}

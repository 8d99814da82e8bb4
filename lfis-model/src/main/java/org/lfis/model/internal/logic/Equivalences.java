package org.lfis.model.internal.logic;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;

/**
 * Finds the variables that are constant, or equal to another or its negation, in every solution.
 * Those that agree in all solutions so far are put to the solver, whose answer proves them equal or
 * is a solution that tells them, and many others, apart.
 */
final class Equivalences {
  /** One variable in so many starts a call from its other value, so that solutions differ. */
  private static final int SHAKEN = 16;

  /** By variable: the literal of an earlier one that equals its being true, or its own. */
  private final int[] equals;

  private final SatSolver solver;
  private final Effort effort;
  private final int[] variables;
  private final int[] candidates;
  private final int[] first;
  private final long until;

  /** By variable: a hash of where it differed from the first solution, so 0 if nowhere. */
  private final long[] signatures;

  private final UniformRandomProvider random = Draws.stream(0, "equivalences");

  /**
   * Needs a solver that has just found a solution, and leaves open what those steps do not settle.
   *
   * @param candidates the variables to ask about, ascending
   */
  Equivalences(SatSolver solver, int[] candidates, Effort effort, long mostSteps) {
    this.solver = solver;
    this.effort = effort;
    variables = solver.allVariables();
    this.candidates = candidates;
    first = solver.solution.clone();
    signatures = new long[variables.length];
    equals = Arrays.stream(variables).map(variable -> 2 * variable + 1).toArray();
    until = effort.spent() + mostSteps;
    findConstants();
    findCopies();
  }

  private void findConstants() {
    for (int variable : candidates) {
      if (solver.trail.isOpen(variable)
          && signatures[variable] == 0
          && hasTime()
          && excludes(first[variable] ^ 1)) {
        solver.trail.learn(new int[] {first[variable]}, 1);
        solver.trail.propagate();
      }
    }
  }

  private void findCopies() {
    // Later solutions only part these groups further.
    long[] groupOf = signatures.clone();
    Map<Long, IntList> groups = new HashMap<>();
    for (int variable : candidates) {
      if (groupOf[variable] != 0) {
        IntList earlier = groups.computeIfAbsent(groupOf[variable], group -> new IntList());
        boolean open = true;
        for (int i = 0; i < earlier.size && open && hasTime(); i++) {
          effort.spend(1);
          open =
              signatures[earlier.items[i]] != signatures[variable]
                  || !settle(variable, earlier.items[i]);
        }
        if (open) {
          earlier.add(variable);
        }
      }
    }
  }

  /** Whether a literal is proven to hold always. */
  boolean holds(int literal) {
    return solver.trail.values[standIn(literal)] > 0;
  }

  /** The earliest literal that is proven to equal this one. */
  int standIn(int literal) {
    return equals[literal >> 1] ^ (literal & 1) ^ 1;
  }

  private boolean hasTime() {
    return effort.spent() < until && !effort.over();
  }

  /** Returns false if a solution tells the two apart. */
  private boolean settle(int variable, int other) {
    if (excludes(first[variable], first[other] ^ 1)
        && excludes(first[variable] ^ 1, first[other])) {
      equals[variable] = first[other] ^ (first[variable] & 1) ^ 1;
    }
    return signatures[variable] == signatures[other];
  }

  /** Whether it is proven that these literals never hold together. */
  private boolean excludes(int... literals) {
    boolean possible = true;
    for (int literal : literals) {
      int value = solver.trail.values[literal];
      possible = possible && value >= 0 && (value > 0 || solver.assume(literal));
    }
    SatSolver.Answer answer = SatSolver.Answer.NONE;
    if (possible) {
      for (int variable : variables) {
        solver.solution[variable] ^= Draws.below(random, SHAKEN) == 0 ? 1 : 0;
      }
      answer = solver.solve(variables, effort.thresholds.probeConflicts());
    }
    solver.trail.backTo(0);
    if (answer == SatSolver.Answer.FOUND) {
      long mark = random.nextLong();
      for (int variable : variables) {
        signatures[variable] += solver.solution[variable] == first[variable] ? 0 : mark;
      }
    }
    return answer == SatSolver.Answer.NONE;
  }
}

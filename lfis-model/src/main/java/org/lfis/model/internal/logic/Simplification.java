package org.lfis.model.internal.logic;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.TermModel;

/**
 * Takes variables out of a model's clauses, so that the solutions still stand one for one for the
 * allowed states, at the same cost.
 */
public final class Simplification {
  private static final long MOST_STEPS_A_STAGE = Effort.ROUND;
  private static final int MOST_RESOLVED_PAIRS = 400;

  /**
   * There is a question for each variable here, so each gets only a part of the usual conflicts.
   */
  private static final int PROBE_PARTS = 3;

  private final Encoding encoding;
  private final Effort effort;
  private final int[] solution;
  private final double[] costs;
  private final int[] spans;
  private final int[] candidates;
  private final ClauseSet clauses;

  /** Each rests only on the variables that are left and those of later ones. */
  private final List<Definition> definitions = new ArrayList<>();

  /** That of the variables that are constant. */
  private double fixedCost;

  private Simplification(Encoding encoding, int[] state, Effort effort) {
    this.encoding = encoding;
    this.effort = effort;
    Formula formula = encoding.formula();
    spans = formula.spans();
    candidates = encoding.worthSimplifying();
    SatSolver solver = new SatSolver(formula, effort);
    solution = encoding.complete(state, solver).clone();
    Equivalences known = new Equivalences(solver, candidates, effort, MOST_STEPS_A_STAGE);
    costs = new double[formula.costs().length];
    for (int literal = 0; literal < costs.length; literal++) {
      costs[known.standIn(literal)] += formula.costs()[literal];
    }
    for (int variable = solution.length - 1; variable >= 0; variable--) {
      int standIn = known.standIn(2 * variable + 1);
      if (standIn >> 1 != variable) {
        definitions.add(Definition.copy(variable, standIn));
      } else if (known.holds(solution[variable])) {
        fixedCost += costs[solution[variable]];
        definitions.add(Definition.constant(solution[variable]));
      }
    }
    clauses = new ClauseSet(formula.variables(), effort);
    int[][] longestFirst = formula.clauses().clone();
    Arrays.sort(longestFirst, Comparator.comparingInt(clause -> -clause.length));
    for (int[] clause : longestFirst) {
      IntList open = new IntList();
      boolean dropped = effort.over();
      for (int literal : clause) {
        dropped |= known.holds(literal);
        if (!known.holds(literal ^ 1)) {
          open.add(known.standIn(literal));
        }
      }
      int[] rest = dropped ? null : ClauseSet.normalised(open.toArray());
      if (rest != null) {
        clauses.add(rest);
      }
    }
  }

  /**
   * Removes the variables that are constant or copy another. Empty for a caller's own model, or if
   * the effort ran out.
   *
   * @param state an allowed one
   */
  public static Optional<Simplification> of(Model model, int[] state, Effort effort) {
    return Encoding.of(model, effort).map(found -> new Simplification(found, state, effort));
  }

  /**
   * Whether every term over several variables is a hard constraint, or so long that it is one
   * weighted literal and the clauses that define it. That is where this pays.
   */
  public static boolean weighsOnlyValues(Model model) {
    if (model instanceof TermModel terms) {
      return terms.terms().stream()
              .allMatch(
                  term ->
                      term.isHard()
                          || term.arity() == 1
                          || term.arity() > Thresholds.USUAL.longestWhole())
          && weighsOnlyValues(terms.tables());
    }
    return model instanceof FactorGraph graph
        && graph.factors().stream()
            .allMatch(
                f ->
                    f.arity() == 1
                        || Arrays.stream(f.energies())
                            .allMatch(e -> e == 0 || e == Double.POSITIVE_INFINITY));
  }

  /** What is left so far; empty if the effort ran out. */
  public Optional<Residue> residue() {
    return effort.over()
        ? Optional.empty()
        : Optional.of(
            new Residue(
                encoding,
                new Formula(clauses.toArray(), costs, spans),
                fixedCost,
                List.copyOf(definitions),
                solution));
  }

  /**
   * Resolves away the variables without a cost whose clauses never leave them a choice, where that
   * makes no more clauses. A circuit so loses the gates that nothing constrains.
   */
  public Simplification removeDefined() {
    long until = effort.spent() + MOST_STEPS_A_STAGE;
    // What is no candidate counts as queued for good.
    boolean[] queued = new boolean[solution.length];
    Arrays.fill(queued, true);
    Deque<Integer> queue = new ArrayDeque<>();
    Arrays.stream(candidates).forEach(queue::push);
    while (!queue.isEmpty() && effort.spent() < until && !effort.over()) {
      int variable = queue.remove();
      queued[variable] = false;
      if (costs[2 * variable] == 0 && costs[2 * variable + 1] == 0) {
        for (int[] clause : resolveAway(variable)) {
          for (int literal : clause) {
            if (!queued[literal >> 1]) {
              queued[literal >> 1] = true;
              queue.add(literal >> 1);
            }
          }
        }
      }
    }
    return this;
  }

  /** Returns the clauses that went with the variable; none if it stays. */
  private List<int[]> resolveAway(int variable) {
    List<int[]> ifFalse = clauses.beside(2 * variable + 1);
    List<int[]> ifTrue = clauses.beside(2 * variable);
    List<int[]> both = new ArrayList<>(ifFalse);
    both.addAll(ifTrue);
    if (both.isEmpty() || (long) ifFalse.size() * ifTrue.size() > MOST_RESOLVED_PAIRS) {
      return List.of();
    }
    List<int[]> resolvents = new ArrayList<>();
    for (int[] one : ifFalse) {
      for (int[] other : ifTrue) {
        effort.spend(8L * (one.length + other.length));
        int[] resolvent = ClauseSet.normalised(Ints.concat(one, other));
        if (resolvent != null) {
          resolvents.add(resolvent);
        }
      }
    }
    if (resolvents.size() > both.size() || !contradict(both)) {
      return List.of();
    }
    definitions.add(new Definition(variable, ifFalse));
    clauses.removeAll(variable);
    resolvents.forEach(clauses::add);
    return both;
  }

  private boolean contradict(List<int[]> some) {
    Map<Integer, Integer> numbers = new HashMap<>();
    int[][] renumbered = new int[some.size()][];
    for (int index = 0; index < renumbered.length; index++) {
      int[] clause = some.get(index).clone();
      for (int at = 0; at < clause.length; at++) {
        clause[at] =
            2 * numbers.computeIfAbsent(clause[at] >> 1, v -> numbers.size()) + (clause[at] & 1);
      }
      renumbered[index] = clause;
    }
    effort.spend(100L * numbers.size());
    SatSolver solver =
        new SatSolver(
            new Formula(renumbered, new double[2 * numbers.size()], new int[numbers.size()]),
            effort);
    return solver.solve(solver.allVariables(), effort.thresholds.probeConflicts() / PROBE_PARTS)
        == SatSolver.Answer.NONE;
  }
}

package org.lfis.model.internal.logic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sums the weights of a formula's solutions, by branching and cached components. It enters only a
 * branch that the solver has a solution of. So learnt clauses, which hold for the whole formula,
 * cannot spoil a component's sum, and what is summed when the effort runs out is a lower bound.
 */
final class Counter {

  /** A conflict, against an open clause. */
  private static final double CONFLICT_WEIGHT = 2;

  private static final long MOST_THINNING_STEPS = Effort.ROUND / 3;

  private final Formula formula;
  private final Effort effort;
  private final SatSolver solver;
  private final Splitter splitter;
  private final Circuit circuit;
  private final ComponentCache cache;
  private final double[] priorities;
  private final IntList items = new IntList();
  private final IntList free = new IntList();

  private boolean whole = true;

  Counter(Formula formula, int[] solution, Circuit circuit, Effort effort) {
    cache = new ComponentCache(effort);
    this.formula = formula;
    this.effort = effort;
    this.circuit = circuit;
    solver = new SatSolver(formula, effort);
    System.arraycopy(solution, 0, solver.solution, 0, solution.length);
    Formula sparse = formula.sparser(effort, MOST_THINNING_STEPS);
    splitter = new Splitter(sparse, solver.trail, effort);
    priorities = TreePriority.of(sparse, effort);
  }

  /** The node of all solutions, or of some if it is not {@link #whole}. */
  int run() {
    solver.trail.propagate();
    return circuit.add(requireNonNull(branch(solver.allVariables(), true)), null);
  }

  boolean whole() {
    return whole;
  }

  /** The solver's solution must satisfy the component. */
  private int sum(Component component) {
    int[] variables = component.variables();
    if (effort.over()) {
      whole = false;
      return circuit.add(Arrays.stream(variables).map(v -> solver.solution[v]).toArray(), null);
    }
    int literal = solver.solution[choose(variables)];
    int level = solver.trail.level();
    long bytes = component.bytes();
    effort.hold(bytes);
    solver.assume(literal);
    int[] first = requireNonNull(branch(variables, true));
    solver.trail.backTo(level);
    int[] second = null;
    if (effort.over()) {
      whole = false;
    } else if (solver.assume(literal ^ 1)) {
      second = branch(variables, false);
    }
    solver.trail.backTo(level);

    int node = circuit.add(first, second);
    cache.put(component, node);
    effort.hold(-bytes);
    return node;
  }

  /** The product that these variables make; null if they have no solution, or none was found. */
  private int @Nullable [] branch(int[] variables, boolean solved) {
    items.size = 0;
    free.size = 0;
    List<Component> open = new ArrayList<>(2);
    for (Component part : splitter.split(variables, items, free)) {
      long node = cache.get(part);
      if (node == ComponentCache.ABSENT) {
        open.add(part);
      } else {
        items.add(~(int) node);
      }
    }
    int assigned = solver.trail.size;
    for (int i = 0; i < open.size() && !solved; i++) {
      SatSolver.Answer answer = solver.solve(open.get(i).variables());
      if (answer != SatSolver.Answer.FOUND) {
        whole &= answer == SatSolver.Answer.NONE;
        return null;
      }
    }
    if (solver.trail.size > assigned) {
      // The solver has learnt more literals, which may part the components further.
      return branch(variables, false);
    }
    for (int i = 0; i < free.size; i++) {
      items.add(~free.items[i]);
    }
    int known = items.size;
    int[] product = Arrays.copyOf(items.items, known + open.size());
    for (int i = 0; i < open.size(); i++) {
      product[known + i] = ~sum(open.get(i));
    }
    return product;
  }

  private int choose(int[] variables) {
    int link = formula.widestLink(variables);
    if (link >= 0) {
      return link;
    }
    int best = variables[0];
    double highest = -1;
    for (int variable : variables) {
      double score =
          priorities[variable]
              + splitter.degrees[variable]
              + CONFLICT_WEIGHT * (double) solver.conflicts[variable];
      if (score > highest) {
        highest = score;
        best = variable;
      }
    }
    return best;
  }
}

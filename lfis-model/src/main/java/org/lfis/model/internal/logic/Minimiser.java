package org.lfis.model.internal.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound over components, whose least costs and bounds are cached. Like {@link Counter}
 * it enters only branches that have a solution, so what it caches holds wherever a component
 * recurs.
 */
final class Minimiser {

  /**
   * A least cost, with the items of a {@link Circuit} branch that has it, or else a lower bound.
   */
  private record Outcome(double cost, int @Nullable [] items) {
    static Outcome atLeast(double bound) {
      return new Outcome(bound, null);
    }
  }

  private static final Outcome NO_SOLUTION = Outcome.atLeast(Double.POSITIVE_INFINITY);

  private final Effort effort;
  private final Formula formula;
  private final SatSolver solver;
  private final Trail trail;
  private final Splitter splitter;
  private final CoreBound cores;

  /** At β = 1, so that a node's cost is its log sum negated. */
  private final Circuit circuit;

  /** Holds the complement of a solved component's node, or else the bits of a lower bound. */
  private final ComponentCache cache;

  private int root = -1;

  Minimiser(Formula formula, Effort effort) {
    this.effort = effort;
    this.formula = formula;
    solver = new SatSolver(formula, effort);
    trail = solver.trail;
    splitter = new Splitter(formula, trail, effort);
    cores = new CoreBound(formula, trail, effort);
    circuit = new Circuit(formula.costs(), 1, true, effort);
    cache = new ComponentCache(effort);
  }

  /**
   * The least cost if it is under the budget, and then there is a {@link #solution}; else a lower
   * bound, which reaches the budget unless the effort ran out.
   */
  double search(double budget) {
    Outcome found = trail.propagate() ? branch(solver.allVariables(), budget) : NO_SOLUTION;
    root = found.items() == null ? -1 : circuit.add(found.items(), null);
    return found.cost();
  }

  Optional<int[]> solution() {
    return root < 0 ? Optional.empty() : Optional.of(circuit.follow(root, node -> 0));
  }

  /** The bound that holds before any branching. */
  double firstBound() {
    if (!trail.propagate()) {
      return Double.POSITIVE_INFINITY;
    }
    int[] open = Arrays.stream(solver.allVariables()).filter(trail::isOpen).toArray();
    return costOf(Arrays.copyOf(trail.literals, trail.size))
        + cores.of(open, Double.POSITIVE_INFINITY);
  }

  private double costOf(int[] items) {
    double cost = 0;
    for (int item : items) {
      cost += item < 0 ? -circuit.logSum(~item) : formula.costs()[item];
    }
    return cost;
  }

  /** The solver's solution must satisfy the component, whose cost is at least {@code bound}. */
  private Outcome minimise(Component component, double bound, double budget) {

    int[] variables = component.variables();
    int[] best = new int[variables.length];
    Arrays.setAll(best, i -> solver.solution[variables[i]]);
    double least = costOf(best);
    double lower = least;
    if (least > bound) {
      int literal = formula.cheapLiteral(choose(variables));
      int level = trail.level();
      effort.hold(component.bytes());
      for (int side = 0; side < 2; side++) {
        Outcome found =
            effort.over() || least <= bound
                ? Outcome.atLeast(bound)
                : solver.assume(literal ^ side)
                    ? branch(variables, Math.min(budget, least))
                    : NO_SOLUTION;
        trail.backTo(level);
        lower = Math.min(lower, found.cost());
        if (found.items() != null) {
          best = found.items();
          least = found.cost();
        }
      }
      effort.hold(-component.bytes());
    }

    if (lower < least) {
      cache.put(component, Double.doubleToLongBits(Math.max(bound, lower)));
      return Outcome.atLeast(Math.max(bound, lower));
    }
    int node = circuit.add(best, null);
    cache.put(component, ~node);
    return new Outcome(least, new int[] {~node});
  }

  /** A link, or else the variable with the most blame and open clauses. */
  private int choose(int[] variables) {
    int link = formula.widestLink(variables);
    if (link >= 0) {
      return link;
    }
    int best = variables[0];
    int[] degrees = splitter.degrees;
    for (int variable : variables) {
      double lead = cores.blame[variable] * degrees[variable] - cores.blame[best] * degrees[best];
      if (lead > 0 || (lead == 0 && degrees[variable] > degrees[best])) {
        best = variable;
      }
    }
    return best;
  }

  /** Has items only for a cost under the budget, and otherwise reaches it while effort lasts. */
  private Outcome branch(int[] variables, double budget) {
    IntList items = new IntList();
    List<Component> open = split(variables, items);
    double[] bounds = new double[open.size()];
    Arrays.setAll(bounds, i -> Double.longBitsToDouble(Math.max(0, cache.get(open.get(i)))));
    double[] coreBounds = new double[open.size()];
    double total = costOf(items.toArray());
    for (double bound : bounds) {
      total += bound;
    }
    for (int i = 0; i < bounds.length && total < budget; i++) {
      coreBounds[i] = cores.of(open.get(i).variables(), budget - (total - bounds[i]));
      total += Math.max(0, coreBounds[i] - bounds[i]);
      bounds[i] = Math.max(bounds[i], coreBounds[i]);
    }
    if (total >= budget || effort.over()) {
      return Outcome.atLeast(total);
    }
    // A literal that would break the budget by itself is ruled out.
    IntList cheap = new IntList();
    double excluded = Double.POSITIVE_INFINITY;
    for (int i = 0; i < bounds.length; i++) {
      for (int variable : open.get(i).variables()) {
        double dearer = total - bounds[i] + coreBounds[i] + cores.surcharges[variable];
        if (dearer >= budget) {
          cheap.add(formula.cheapLiteral(variable));
          excluded = Math.min(excluded, dearer);
        }
      }
    }
    if (cheap.size > 0) {
      Outcome found = branchWith(cheap, variables, budget);
      return found.items() != null
          ? found
          : Outcome.atLeast(Math.max(total, Math.min(excluded, found.cost())));
    }
    int assigned = trail.size;
    for (Component part : open) {
      SatSolver.Answer answer = solver.solve(part.variables());
      if (answer != SatSolver.Answer.FOUND) {
        return answer == SatSolver.Answer.NONE ? NO_SOLUTION : Outcome.atLeast(total);
      }
    }
    return trail.size > assigned ? branch(variables, budget) : join(items, open, bounds, budget);
  }

  /** The components that are not solved, the smallest first; the rest goes into the items. */
  private List<Component> split(int[] variables, IntList items) {
    IntList free = new IntList();
    List<Component> open = new ArrayList<>(2);
    for (Component part : splitter.split(variables, items, free)) {
      long known = cache.get(part);
      if (known < 0 && known != ComponentCache.ABSENT) {
        items.add((int) known);
      } else {
        open.add(part);
      }
    }
    for (int i = 0; i < free.size; i++) {
      items.add(formula.cheapLiteral(free.items[i]));
    }
    open.sort(Comparator.comparingInt(part -> part.variables().length));
    return open;
  }

  /** Solves each component within what the others leave of the budget. */
  private Outcome join(IntList items, List<Component> open, double[] bounds, double budget) {
    double settled = costOf(items.toArray());
    double[] later = new double[bounds.length + 1];
    for (int i = bounds.length - 1; i >= 0; i--) {
      later[i] = later[i + 1] + bounds[i];
    }
    for (int i = 0; i < bounds.length; i++) {
      double others = settled + later[i + 1];
      Outcome part = minimise(open.get(i), bounds[i], budget - others);
      double total = others + part.cost();
      if (part.items() == null || total >= budget) {
        // Rounding must not leave a failed branch just under its budget.
        return Outcome.atLeast(effort.over() ? total : Math.max(budget, total));
      }
      items.add(part.items()[0]);
      settled += part.cost();
    }
    return new Outcome(settled, items.toArray());
  }

  /** The same where some literals hold, since their negations would each break the budget. */
  private Outcome branchWith(IntList literals, int[] variables, double budget) {
    int level = trail.level();
    boolean possible = true;
    for (int i = 0; i < literals.size && possible; i++) {
      int value = trail.values[literals.items[i]];
      possible = value > 0 || (value == 0 && solver.assume(literals.items[i]));
    }
    Outcome found = possible ? branch(variables, budget) : NO_SOLUTION;
    trail.backTo(level);
    return found;
  }
}

package org.lfis.sampler.internal.flip;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.Term;
import org.lfis.sampler.Rates;

/**
 * Flips of two-valued variables under clauses, products and small tables, on {@link
 * GeneralKernel}'s walk. Each variable keeps the cost of its flip, which only the flipped
 * variable's terms can change.
 */
final class TermKernel extends TreeKernel {
  /**
   * What the chains of one model share.
   *
   * @param hard the forbidden patterns, each of weight 1
   * @param ownEnergy whether a chain's energy must be rounded as the model's tables round it, so
   *     that a tie between two best states falls as it does in the general kernel
   */
  record Layout(double unit, List<TermGroup> finite, TermGroup hard, boolean ownEnergy) {

    static Layout of(Model model, WholeTerms whole) {
      int size = model.variableCount();
      Map<Long, List<Term>> paritiesBySize = new TreeMap<>();
      List<Term> patterns = new ArrayList<>();
      List<Term> hard = new ArrayList<>();
      for (Term term : whole.terms) {
        if (term.isParity()) {
          paritiesBySize
              .computeIfAbsent(Math.abs(whole.weight(term)), any -> new ArrayList<>())
              .add(term);
        } else {
          (term.isHard() ? hard : patterns).add(term);
        }
      }
      List<TermGroup> finite = new ArrayList<>();
      List<Term> unpacked = new ArrayList<>();
      for (List<Term> alike : paritiesBySize.values()) {
        double degree = alike.stream().mapToDouble(Term::arity).sum() / size;
        double members = degree * degree * size / alike.size();
        if (FlipCosts.packedParities(size, degree) < FlipCosts.parities(members)) {
          finite.add(new PackedParities(new TermLists(size, alike, whole::weight)));
        } else {
          unpacked.addAll(alike);
        }
      }
      if (!unpacked.isEmpty()) {
        finite.add(new Parities(new TermLists(size, unpacked, whole::weight)));
      }
      if (!patterns.isEmpty()) {
        finite.add(new Patterns(new TermLists(size, patterns, whole::weight)));
      }
      return new Layout(
          whole.unit,
          finite,
          new Patterns(new TermLists(size, hard, term -> 1)),
          model instanceof FactorGraph && !whole.exact);
    }
  }

  private final double unit;

  /** The energy that each variable's flip would add, in units. */
  private final long[] costs;

  /** How many forbidden patterns each variable's flip would complete. */
  private final long[] obstacles;

  private final TermGroup.Tracker[] trackers;
  private final @Nullable State tables;
  private final double[] tableEnergies = new double[2];
  private final ChangedSet changed;
  private final boolean[] barred;
  private final int[] barredVariables;
  private int barredCount;

  TermKernel(Model model, Layout layout, int[] start, double beta, Rates rates) {
    super(start, model.energy(start), beta, rates);
    unit = layout.unit();
    costs = new long[start.length];
    obstacles = new long[start.length];
    trackers = new TermGroup.Tracker[layout.finite().size() + 1];
    trackers[0] = layout.hard().track(start, obstacles);
    for (int group = 1; group < trackers.length; group++) {
      trackers[group] = layout.finite().get(group - 1).track(start, costs);
    }
    tables = layout.ownEnergy() ? model.newState(start) : null;
    changed = new ChangedSet(start.length);
    barred = new boolean[start.length];
    barredVariables = new int[start.length];
    setBeta(beta);
  }

  private boolean isOpen(int variable) {
    return !barred[variable] && obstacles[variable] == 0;
  }

  private double cost(int variable) {
    return unit * (double) costs[variable];
  }

  @Override
  double rate(int variable) {
    return isOpen(variable) ? binaryRate(cost(variable)) : 0;
  }

  @Override
  double logTinyRate(int variable) {
    return isOpen(variable) ? -beta * cost(variable) : Double.NEGATIVE_INFINITY;
  }

  @Override
  void change(int variable, UniformRandomProvider random, boolean tabu) {
    // The general kernel draws the new value, even where there is only one.
    random.nextLong();
    int value = 1 - values[variable];
    assign(variable, value);
    if (tables == null) {
      energy += cost(variable);
    } else {
      tables.localEnergies(variable, tableEnergies);
      energy += tableEnergies[value] - tableEnergies[left];
      tables.set(variable, value);
    }
    if (tabu) {
      barred[variable] = true;
      barredVariables[barredCount++] = variable;
    }
    changed.add(variable);
    for (TermGroup.Tracker tracker : trackers) {
      tracker.flip(variable, value, changed);
    }
    if (changed.hasAll()) {
      changed.drain();
      setBeta(beta);
    } else {
      mend(changed.members, changed.drain());
    }
  }

  private void mend(int[] variables, int count) {
    for (int k = 0; k < count; k++) {
      tree.leaves[variables[k]] = rate(variables[k]);
    }
    tree.refresh(variables, count);
  }

  @Override
  public void release() {
    for (int k = 0; k < barredCount; k++) {
      barred[barredVariables[k]] = false;
    }
    mend(barredVariables, barredCount);
    barredCount = 0;
  }
}

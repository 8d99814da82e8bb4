package org.lfis.model.internal.logic;

import java.util.Arrays;

/**
 * A lower bound on a component's cost. It assumes cheap literals until propagation fails. One of
 * those to blame, a core, must be given up, so their least surcharge is moved from each into the
 * bound, and it goes on with those that have some left.
 */
final class CoreBound {
  /** By variable: what its dearer literal adds to the last bound. */
  final double[] surcharges;

  /** By variable: the cost of the cores whose failure it took part in. */
  final double[] blame;

  private final Trail trail;
  private final Effort effort;
  private final Formula formula;

  /** The variables by falling surcharge, and each one's place there. */
  private final int[] ranking;

  private final int[] rankOf;

  /** By variable: how far the list of assumptions had got when it was assumed. */
  private final int[] placeOf;

  private final boolean[] seen;
  private final IntList traced = new IntList();
  private final IntList core = new IntList();
  private final IntList ranks = new IntList();

  CoreBound(Formula formula, Trail trail, Effort effort) {
    this.formula = formula;
    this.trail = trail;
    this.effort = effort;
    int variables = formula.variables();
    surcharges = new double[variables];
    blame = new double[variables];
    placeOf = new int[variables];
    seen = new boolean[variables];
    ranking = formula.dearestFirst();
    rankOf = new int[variables];

    for (int rank = 0; rank < ranking.length; rank++) {
      rankOf[ranking[rank]] = rank;
    }
  }

  /** For open variables; it stops once the bound is {@code enough}. Infinite if none fits. */
  double of(int[] variables, double enough) {
    double bound = 0;
    ranks.size = 0;
    for (int variable : variables) {
      bound += formula.costs()[formula.cheapLiteral(variable)];
      surcharges[variable] = formula.surcharge(variable);
      blame[variable] = 0;
      if (surcharges[variable] > 0) {
        ranks.add(rankOf[variable]);
      }
    }
    Arrays.sort(ranks.items, 0, ranks.size);
    effort.spend(3L * variables.length + 8L * ranks.size);
    int floor = trail.level();
    for (int place = 0; place < ranks.size && bound < enough && !effort.over(); place++) {
      int variable = ranking[ranks.items[place]];
      if (surcharges[variable] > 0 && fails(variable, place, floor)) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < core.size; i++) {
          least = Math.min(least, surcharges[core.items[i]]);
        }
        bound += least;
        place = charge(least, variable) - 1;
      }
    }
    trail.backTo(floor);
    return bound;
  }

  /** Assumes a variable's cheap literal; if that cannot be, finds the core. */
  private boolean fails(int variable, int place, int floor) {
    int literal = formula.cheapLiteral(variable);
    placeOf[variable] = place;
    core.size = 0;
    traced.size = 0;
    if (trail.values[literal] > 0) {
      return false;
    }
    int level = trail.level();
    if (trail.values[literal] < 0) {
      core.add(variable);
      trace(variable, floor);
    } else {
      trail.decide(literal);
      if (trail.propagate()) {
        return false;
      }
      for (int other : trail.conflict()) {
        trace(other >> 1, floor);
      }
    }
    for (int i = 0; i < traced.size; i++) {
      int[] reason = trail.reason(traced.items[i]);
      effort.spend(4L + reason.length);
      if (reason.length == 0) {
        core.add(traced.items[i]);
      }
      for (int at = 1; at < reason.length; at++) {
        trace(reason[at] >> 1, floor);
      }
    }
    trail.backTo(level);
    return true;
  }

  private void trace(int variable, int floor) {
    if (!seen[variable] && trail.levelOf(variable) > floor) {
      seen[variable] = true;
      traced.add(variable);
    }
  }

  /** Takes back the first assumption that has nothing left, and returns the place to go on from. */
  private int charge(double amount, int latest) {
    for (int i = 0; i < traced.size; i++) {
      seen[traced.items[i]] = false;
      blame[traced.items[i]] += amount;
    }
    int first = latest;
    for (int i = 0; i < core.size; i++) {
      int variable = core.items[i];
      surcharges[variable] -= amount;
      if (surcharges[variable] == 0 && placeOf[variable] < placeOf[first]) {
        first = variable;
      }
    }
    if (first != latest) {
      trail.backTo(trail.levelOf(first) - 1);
    }
    return placeOf[first];
  }
}

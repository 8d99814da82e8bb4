package org.lfis.sampler.internal.search;

/** A position among clauses whose weights can grow. */
final class ClausePosition extends Position {
  /** Told when a clause becomes false, or true again. */
  interface Watcher {
    void changed(int clause, boolean isFalse);
  }

  private static final int COST_OF_A_FLIP = 70;
  private static final int COST_OF_A_USE = 4;

  private final Clauses clauses;
  private final double[] weights;
  private final Watcher watcher;

  // For each clause, how many variables make it true, and their exclusive or, which names a lone
  // one.
  private final int[] supporters;
  private final int[] supporter;

  /** Takes finite weights, which become its own. */
  ClausePosition(Clauses clauses, double[] weights, int[] start, Watcher watcher) {
    super(start);
    this.clauses = clauses;
    this.weights = weights;
    this.watcher = watcher;
    supporters = new int[clauses.size()];
    supporter = new int[clauses.size()];
    for (int clause = 0; clause < clauses.size(); clause++) {
      for (int mark : clauses.marks()[clause]) {
        int supports = (mark & 1) ^ start[mark >> 1];
        supporters[clause] += supports;
        supporter[clause] ^= supports * (mark >> 1);
      }
      if (supporters[clause] == 0) {
        raiseAll(clause, -weights[clause]);
        watcher.changed(clause, true);
      } else if (supporters[clause] == 1) {
        raise(supporter[clause], weights[clause]);
      }
    }
  }

  /** Makes a false clause cost more. */
  void addWeight(int clause, double more) {
    weights[clause] += more;
    raiseAll(clause, -more);
  }

  @Override
  double change(int variable, int value) {
    double rise = costs[variable];
    int[] uses = clauses.uses()[variable];
    for (int use : uses) {
      int clause = use >> 1;
      int step = 2 * ((use & 1) ^ value) - 1;
      int others = supporters[clause] + Math.min(step, 0);
      supporters[clause] += step;
      supporter[clause] ^= variable;
      if (others == 0) {
        raiseAll(clause, step * weights[clause]);
        watcher.changed(clause, step < 0);
      } else if (others == 1) {
        raise(step < 0 ? supporter[clause] : supporter[clause] ^ variable, -step * weights[clause]);
      }
    }
    price(variable, -rise);
    work += COST_OF_A_FLIP + (long) COST_OF_A_USE * uses.length;
    return rise;
  }

  private void raiseAll(int clause, double change) {
    for (int mark : clauses.marks()[clause]) {
      raise(mark >> 1, change);
    }
    work += (long) COST_OF_A_USE * clauses.marks()[clause].length;
  }

  private void raise(int variable, double change) {
    price(variable, costs[variable] + change);
  }
}

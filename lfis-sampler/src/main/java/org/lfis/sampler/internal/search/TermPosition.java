package org.lfis.sampler.internal.search;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;

/** A position in a sum of terms. A pattern costs time only as it comes to hold, or ceases to. */
final class TermPosition extends Position {
  /** Told when a pattern comes to hold, or ceases to. */
  interface Watcher {
    Watcher NONE = (pattern, holds) -> {};

    void changed(int pattern, boolean holds);
  }

  private static final int COST_OF_A_FLIP = 30;
  private static final int COST_OF_A_USE = 4;

  private final Terms.Table patterns;
  private final Terms.Table parities;
  private final double[] weights;
  private final Watcher watcher;

  // For each pattern, how many literals fail, and the exclusive or of their variables.
  private final int[] misses;
  private final int[] missing;

  /** What each parity adds to the energy. */
  private final double[] products;

  /** Takes the patterns' finite weights, and changes them only in {@link #addWeight}. */
  TermPosition(Terms terms, double[] weights, int[] start, Watcher watcher) {
    super(start);
    patterns = terms.patterns();
    parities = terms.parities();
    this.weights = weights;
    this.watcher = watcher;
    misses = new int[patterns.size()];
    missing = new int[patterns.size()];
    products = parities.weights().clone();
    for (int variable = 0; variable < start.length; variable++) {
      for (int use : patterns.uses()[variable]) {
        int fails = (use & 1) ^ start[variable];
        misses[use >> 1] += fails;
        missing[use >> 1] ^= fails * variable;
      }
      for (int use : parities.uses()[variable]) {
        products[use >> 1] *= 1 - 2 * ((use & 1) ^ start[variable]);
      }
    }
    for (int pattern = 0; pattern < misses.length; pattern++) {
      if (misses[pattern] == 0) {
        charge(pattern, -weights[pattern]);
        watcher.changed(pattern, true);
      } else if (misses[pattern] == 1) {
        raise(missing[pattern], weights[pattern]);
      }
    }
    for (int variable = 0; variable < start.length; variable++) {
      for (int use : parities.uses()[variable]) {
        raise(variable, -2 * products[use >> 1]);
      }
    }
  }

  /** The sum of the terms. */
  double energy() {
    double sum = 0;
    for (int pattern = 0; pattern < misses.length; pattern++) {
      sum += misses[pattern] == 0 ? weights[pattern] : 0;
    }
    for (double product : products) {
      sum += product;
    }
    return sum;
  }

  /** Makes a pattern that holds cost more. */
  void addWeight(int pattern, double more) {
    weights[pattern] += more;
    charge(pattern, -more);
  }

  @Override
  double set(int variable, int value) {
    double rise = costs[variable];
    values[variable] = value;
    int[] uses = patterns.uses()[variable];
    for (int use : uses) {
      int pattern = use >> 1;
      int before = misses[pattern];
      int step = 2 * ((use & 1) ^ value) - 1;
      misses[pattern] += step;
      missing[pattern] ^= variable;
      if (before + step <= 1 || before <= 1) {
        update(pattern, variable, before, step);
      }
    }
    flipParities(variable);
    price(variable, -rise);
    work += COST_OF_A_FLIP + (long) COST_OF_A_USE * uses.length;
    return rise;
  }

  /** Prices the other variables of a pattern in which at most one of them fails. */
  private void update(int pattern, int variable, int before, int step) {
    double change = step * weights[pattern];
    if (before == 0 || before + step == 0) {
      charge(pattern, change);
      watcher.changed(pattern, step < 0);
    } else {
      raise(step < 0 ? missing[pattern] : missing[pattern] ^ variable, -change);
    }
  }

  private void flipParities(int variable) {
    int[] uses = parities.uses()[variable];
    int[] start = parities.start();
    int[] literals = parities.literals();
    int entries = 0;
    for (int use : uses) {
      int parity = use >> 1;
      double change = 4 * products[parity];
      products[parity] = -products[parity];
      int at = start[parity];
      int end = start[parity + 1];
      entries += end - at;
      // The compiler sets up a counted loop at more than the cost of its few turns.
      do {
        costs[literals[at] >> 1] += change;
      } while (++at != end);
    }
    work += 2L * entries;
    if (entries > costs.length) {
      for (int other = 0; other < costs.length; other++) {
        raise(other, 0);
      }
      return;
    }
    for (int use : uses) {
      for (int at = start[use >> 1]; at < start[(use >> 1) + 1]; at++) {
        raise(literals[at] >> 1, 0);
      }
    }
  }

  private void charge(int pattern, double change) {
    int[] start = patterns.start();
    for (int at = start[pattern]; at < start[pattern + 1]; at++) {
      raise(patterns.literals()[at] >> 1, change);
    }
    work += (long) COST_OF_A_USE * (start[pattern + 1] - start[pattern]);
  }

  private void raise(int variable, double change) {
    price(variable, costs[variable] + change);
  }

  @Override
  int anyNeighbour(int variable, UniformRandomProvider random) {
    int inPatterns = patterns.uses()[variable].length;
    int count = inPatterns + parities.uses()[variable].length;
    if (count == 0) {
      return variable;
    }
    int drawn = Draws.below(random, count);
    Terms.Table table = drawn < inPatterns ? patterns : parities;
    int term = table.uses()[variable][drawn < inPatterns ? drawn : drawn - inPatterns] >> 1;
    int first = table.start()[term];
    return table.literals()[first + Draws.below(random, table.start()[term + 1] - first)] >> 1;
  }
}

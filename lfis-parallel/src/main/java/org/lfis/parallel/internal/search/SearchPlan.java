package org.lfis.parallel.internal.search;

import org.lfis.parallel.Settings;

/**
 * How long the optimiser's rounds are. A generation is a set of rounds that run side by side, and
 * each anneals for twice as long as the one before, so that easy models end early and hard ones get
 * long anneals. The clock has no say in it.
 *
 * @param width the rounds of one generation
 */
record SearchPlan(int width, int firstSweeps, int mostSweeps, long sweepCost) {
  static final int DEFAULT_WIDTH = 8;

  // Costs are in the searcher's steps, of about a nanosecond.
  private static final long FIRST_ROUND_COST = 1L << 24;
  private static final long LONGEST_ROUND_COST = 1L << 33;
  private static final long DEFAULT_RUN_COST = 3L << 29;

  private static final int FEWEST_FIRST_SWEEPS = 16;
  private static final int MOST_FIRST_SWEEPS = 256;
  private static final int FEWEST_LONGEST_SWEEPS = 4096;
  private static final int MOST_SWEEPS_PER_VARIABLE = 64;
  private static final int FEWEST_DEFAULT_ROUNDS = 2;
  private static final int MOST_DEFAULT_ROUNDS_PER_VARIABLE = 2;

  static SearchPlan of(Settings settings, int width, int variables, long sweepCost) {
    if (settings.flips().isPresent()) {
      int sweeps = clamp(settings.flips().getAsLong() / variables, 1, Integer.MAX_VALUE);
      return new SearchPlan(width, sweeps, sweeps, sweepCost);
    }
    int first = clamp(FIRST_ROUND_COST / sweepCost, FEWEST_FIRST_SWEEPS, MOST_FIRST_SWEEPS);
    long affordable = Math.max(FEWEST_LONGEST_SWEEPS, LONGEST_ROUND_COST / sweepCost);
    long useful = (long) MOST_SWEEPS_PER_VARIABLE * variables;
    int most = clamp(Math.min(affordable, useful), first, Integer.MAX_VALUE);
    return new SearchPlan(width, first, most, sweepCost);
  }

  int sweeps(int round) {
    return (int) Math.min(mostSweeps, (long) firstSweeps << Math.min(round / width, 31));
  }

  /** The rounds of a run with no flags: a fixed cost, or less for a small model. */
  int defaultRounds(int variables) {
    long most = Math.max(DEFAULT_WIDTH, (long) MOST_DEFAULT_ROUNDS_PER_VARIABLE * variables);
    int rounds = 0;
    for (double cost = 0; cost < DEFAULT_RUN_COST && rounds < most; rounds++) {
      cost += (double) sweeps(rounds) * sweepCost;
    }
    return Math.max(FEWEST_DEFAULT_ROUNDS, rounds);
  }

  private static int clamp(long value, int low, int high) {
    return (int) Math.max(low, Math.min(high, value));
  }
}

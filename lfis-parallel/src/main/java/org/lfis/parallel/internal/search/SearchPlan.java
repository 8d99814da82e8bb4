package org.lfis.parallel.internal.search;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import org.lfis.parallel.Settings;
import org.lfis.sampler.internal.search.Searcher;

/**
 * How long the optimiser's rounds are. A generation is a set of rounds that run side by side, and
 * each is two or four times as long as the one before, so that easy models end early and hard ones
 * get long rounds. Beyond what is usual for the model's size they grow more slowly. The clock has
 * no say in it.
 *
 * @param width the rounds of one generation
 * @param doublings how often the length doubles from one generation to the next
 */
record SearchPlan(
    int width, int firstSweeps, int usualSweeps, int mostSweeps, int doublings, long sweepCost) {

  // Costs are in the searcher's steps, of about a nanosecond.
  private static final long FIRST_ROUND_COST = 3L << 22;
  private static final long LONGEST_ROUND_COST = 1L << 33;
  private static final long DEFAULT_RUN_COST = 3L << 29;

  private static final int FEWEST_FIRST_SWEEPS = 16;
  private static final int MOST_FIRST_SWEEPS = 256;
  private static final int FEWEST_LONGEST_SWEEPS = 4096;
  private static final int USUAL_SWEEPS_PER_VARIABLE = 64;
  private static final int GENERATIONS_PER_SLOW_DOUBLING = 2;
  private static final int FEWEST_DEFAULT_ROUNDS = 2;
  private static final int MOST_DEFAULT_ROUNDS_PER_VARIABLE = 2;

  static SearchPlan of(Settings settings, int width, int variables, Searcher searcher) {
    long sweepCost = searcher.sweepCost();
    if (settings.flips().isPresent()) {
      int sweeps = clamp(settings.flips().getAsLong() / variables, 1, Integer.MAX_VALUE);
      return new SearchPlan(width, sweeps, sweeps, sweeps, 1, sweepCost);
    }
    int first = clamp(FIRST_ROUND_COST / sweepCost, FEWEST_FIRST_SWEEPS, MOST_FIRST_SWEEPS);
    long affordable = Math.max(FEWEST_LONGEST_SWEEPS, LONGEST_ROUND_COST / sweepCost);
    int most = clamp(affordable, first, Integer.MAX_VALUE);
    int usual = clamp((long) USUAL_SWEEPS_PER_VARIABLE * variables, first, most);
    return new SearchPlan(
        width, first, usual, most, searcher.favoursLongRounds() ? 2 : 1, sweepCost);
  }

  int sweeps(int round) {
    int generation = round / width;
    long quick = Math.min(usualSweeps, doubled((long) generation * doublings));
    return (int)
        Math.min(mostSweeps, Math.max(quick, doubled(generation / GENERATIONS_PER_SLOW_DOUBLING)));
  }

  private long doubled(long times) {
    return (long) firstSweeps << Math.min(times, Integer.SIZE - 1);
  }

  /** The rounds of a run with no flags: a fixed cost, or less for a small model. */
  int defaultRounds(int variables) {
    long most =
        Math.max(FEWEST_DEFAULT_ROUNDS, (long) MOST_DEFAULT_ROUNDS_PER_VARIABLE * variables);
    int rounds = 0;
    for (double cost = 0; cost < DEFAULT_RUN_COST && rounds < most; rounds++) {
      cost += (double) sweeps(rounds) * sweepCost;
    }
    // The threads that a last, partial generation leaves idle may as well fill it.
    return rounds > width
        ? width * IntMath.divide(rounds, width, RoundingMode.CEILING)
        : Math.max(FEWEST_DEFAULT_ROUNDS, rounds);
  }

  private static int clamp(long value, int low, int high) {
    return (int) Math.max(low, Math.min(high, value));
  }
}

package org.lfis.sampler.internal.search;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;

/** Drives an annealer through its temperatures, and ends early when told to stop. */
final class Cooling {
  private static final int MOST_STAGES = 128;
  private static final int FEWEST_STAGES = 16;
  private static final long LEAST_COST_OF_A_STAGE = 1 << 17;
  private static final int FEWEST_SWEEPS_A_STAGE = 2;
  private static final long COST_BETWEEN_POLLS = 1 << 16;

  private Cooling() {}

  /**
   * Runs the sweeps in stages; {@code enter} is told the progress, 0 to 1, of each, and {@code
   * sweep} is told its number, from 1.
   */
  static void run(
      int sweeps, long sweepCost, DoubleConsumer enter, IntConsumer sweep, BooleanSupplier stop) {
    long affordable = Math.max(FEWEST_STAGES, sweeps * sweepCost / LEAST_COST_OF_A_STAGE);
    long most = Math.min(MOST_STAGES, sweeps / FEWEST_SWEEPS_A_STAGE);
    int stages = (int) Math.max(1, Math.min(most, affordable));
    long sincePoll = 0;
    int done = 0;
    for (int stage = 1; stage <= stages; stage++) {
      enter.accept((double) stage / stages);
      for (long end = (long) sweeps * stage / stages; done < end; done++) {
        sweep.accept(done + 1);
        sincePoll += sweepCost;
        if (sincePoll >= COST_BETWEEN_POLLS) {
          sincePoll = 0;
          if (stop.getAsBoolean()) {
            return;
          }
        }
      }
    }
  }
}

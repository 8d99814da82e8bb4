package org.lfis.sampler.internal.search;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;

/** Drives an annealer through its temperatures, and ends early when told to stop. */
final class Cooling {
  private static final int MOST_STAGES = 128;
  private static final int FEWEST_SWEEPS_A_STAGE = 2;
  private static final long COST_BETWEEN_POLLS = 1 << 16;

  private Cooling() {}

  /**
   * Runs the sweeps in stages; {@code temperatureAt} maps progress, 0 to 1, to a temperature, and
   * {@code sweep} is told its number, from 1.
   */
  static void run(
      int sweeps,
      long sweepCost,
      DoubleUnaryOperator temperatureAt,
      DoubleConsumer setTemperature,
      IntConsumer sweep,
      BooleanSupplier stop) {
    int stages = Math.max(1, Math.min(MOST_STAGES, sweeps / FEWEST_SWEEPS_A_STAGE));
    long sincePoll = 0;
    int done = 0;
    for (int stage = 1; stage <= stages; stage++) {
      setTemperature.accept(temperatureAt.applyAsDouble((double) stage / stages));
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

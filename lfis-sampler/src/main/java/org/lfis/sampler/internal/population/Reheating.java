package org.lfis.sampler.internal.population;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Loop;
import org.lfis.sampler.internal.chain.EnergyScale;
import org.lfis.sampler.internal.sweep.Moves;

/**
 * Comes at the temperatures from the cold side. Cooling can stay in a warm phase past a first-order
 * transition, and every population then misses the same mass. A quench falls into the cold phase,
 * and warming it up again weighs it.
 */
public final class Reheating {
  /** The quench is to this many times the colder of the target and the model's own temperature. */
  private static final double DEPTH = 4;

  /** The β at which a typical flip costs this many nats counts as the model's own. */
  private static final double OWN_NATS = 4;

  private static final int WARMING_PER_QUENCHING = 4;

  private Reheating() {}

  /**
   * Readings whose Ẑ is on average at most Z.
   *
   * @param betas ascending, and the last is not 0
   */
  public static List<Reading> of(
      Model model,
      Moves<?> moves,
      double[] betas,
      int sweeps,
      SplittableUniformRandomProvider random,
      BooleanSupplier stop) {
    double from =
        Math.min(
            Double.MAX_VALUE,
            DEPTH * Math.max(betas[betas.length - 1], OWN_NATS / EnergyScale.of(model)));
    AnnealedPopulation warmed =
        new AnnealedPopulation(moves, Scouting.size(moves), false, random, Loop.SERIAL, stop);
    double[] quench = new double[1 + sweeps / WARMING_PER_QUENCHING];
    Arrays.fill(quench, from);
    warmed.pass(quench);
    warmed.settle();
    warmed.keepOwnMass();
    Reading[] readings = new Reading[betas.length];
    for (int index = betas.length - 1; index >= 0; index--) {
      // Even steps of temperature spend little on the frozen end.
      double to = betas[index];
      int steps = to == 0 ? 0 : 1 + sweeps / (index == betas.length - 1 ? 1 : betas.length);
      for (int step = 1; step <= steps && !stop.getAsBoolean(); step++) {
        warmed.pass(to / (to / from + (1 - to / from) * step / steps));
      }
      readings[index] = warmed.read(model, to);
      from = to;
    }
    return List.of(readings);
  }
}

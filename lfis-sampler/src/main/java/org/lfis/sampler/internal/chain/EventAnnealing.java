package org.lfis.sampler.internal.chain;

import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.sampler.Rates;
import org.lfis.sampler.internal.flip.FlipKernel;
import org.lfis.sampler.internal.flip.FlipKernels;

/** Event-driven annealing: N-Fold Way flips while β rises linearly (Section 6). Immutable. */
public final class EventAnnealing extends Walker {
  /** The paper goes from 0.001 to 20; as a ratio, that holds at any energy scale. */
  private static final double START_SHARE = 0.001 / 20;

  private static final int FEWEST_STEPS = 200;

  private final double finalBeta;

  public EventAnnealing(Model model, double finalBeta, Rates rates, boolean vector) {
    super(model, FlipKernels.of(model, finalBeta, rates, vector));
    this.finalBeta = finalBeta;
  }

  @Override
  Outcome walk(
      FlipKernel kernel,
      long flips,
      LowestStates lowest,
      Target goal,
      UniformRandomProvider random,
      BooleanSupplier stop) {

    Visits visits = new Visits(kernel, finalBeta, 0, lowest);

    long pollMask = kernels.pollMask();
    // A new β changes every rate, so it is held for enough flips to pay for that.
    long hold = Math.max(1, Math.min(kernel.values.length / 8, flips / FEWEST_STEPS));
    long nextStep = 0;
    while (visits.flips() < flips && !goal.isReached(visits)) {
      if (visits.flips() == nextStep) {
        nextStep = Math.min(flips, nextStep + hold);
        double progress = flips == 1 ? 1 : (nextStep - 1.0) / (double) (flips - 1);
        kernel.setBeta(finalBeta * (START_SHARE + (1 - START_SHARE) * progress));
      }
      if (!kernel.flip(random, false)) {
        break;
      }
      visits.record();
      if ((visits.flips() & pollMask) == 0 && stop.getAsBoolean()) {
        break;
      }
    }
    return new Outcome(kernel.values, visits.best(), visits.flips(), lowest);
  }
}

package org.lfis.sampler.internal;

import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;

/** Event-driven annealing: N-Fold Way flips while β rises linearly (Section 6). Immutable. */
public final class EventAnnealing implements Walker {
  /** The paper goes from 0.001 to 20; as a ratio, that holds at any energy scale. */
  private static final double START_SHARE = 0.001 / 20;

  private static final int FEWEST_STEPS = 200;

  private final Model model;
  private final FlipKernels kernels;
  private final Repair repair;
  private final double finalBeta;

  public EventAnnealing(Model model, double finalBeta, boolean vector) {
    this.model = model;
    this.finalBeta = finalBeta;
    kernels = FlipKernels.of(model, finalBeta, vector);
    repair = Repair.of(model);
  }

  @Override
  public double nanosPerFlip() {
    return kernels.nanosPerFlip();
  }

  /** Runs one chain. The selected state is the final one. */
  @Override
  public LargeFlips.Outcome run(
      int[] start,
      long flips,
      int keep,
      double target,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    int[] state = start.clone();
    LowestStates lowest = new LowestStates(model, keep);
    if (!repair.run(state, repair.stepsBefore(flips), random, stop)) {
      return new LargeFlips.Outcome(state, state, 0, lowest);
    }
    FlipKernel kernel = kernels.at(state);
    Visits visits = new Visits(kernel, finalBeta, 0, lowest);
    Target goal = new Target(model, target);
    long pollMask = kernels.pollMask();
    // A new β changes every rate, so it is held for enough flips to pay for that.
    long hold = Math.max(1, Math.min(state.length / 8, flips / FEWEST_STEPS));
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
    return new LargeFlips.Outcome(kernel.values, visits.best(), visits.flips(), lowest);
  }
}

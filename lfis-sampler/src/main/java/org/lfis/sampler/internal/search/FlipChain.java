package org.lfis.sampler.internal.search;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.internal.flip.FlipKernel;

/** One chain of large flips (Fig. 3) that remembers its best state. */
abstract class FlipChain {
  final BestState best;
  double bestEnergy;
  double energy;

  private final int meanMove;
  private final long pollMask;
  private int remaining;

  private FlipChain(int[] live, double energy, int meanMove, long pollMask) {
    best = new BestState(live);
    bestEnergy = energy;
    this.energy = energy;
    this.meanMove = meanMove;
    this.pollMask = pollMask;
  }

  /** Makes a flip that is not tabu, and returns its variable; -1 if there is none. */
  abstract int flip(UniformRandomProvider random);

  abstract void release();

  /** Walks on, and returns the lowest energy on the way. */
  final double walk(long flips, UniformRandomProvider random, BooleanSupplier stop) {
    double lowest = energy;
    for (long done = 0; done < flips; done++, remaining--) {
      if ((done & pollMask) == 0 && stop.getAsBoolean()) {
        break;
      }
      int flipped = remaining > 0 ? flip(random) : -1;
      if (flipped < 0) {
        release();
        remaining = (meanMove + 1) / 2 + Draws.below(random, meanMove + 1);
        flipped = flip(random);
        if (flipped < 0) {
          break;
        }
      }
      best.changed(flipped);
      lowest = energy < lowest ? energy : lowest;
      if (energy < bestEnergy) {
        bestEnergy = energy;
        best.take();
      }
    }
    return lowest;
  }

  /** Draws each flip by its rate, as the paper does. */
  static final class Drawn extends FlipChain {
    private final FlipKernel kernel;

    Drawn(FlipKernel kernel, double beta, int meanMove, long pollMask) {
      super(kernel.values, kernel.energy, meanMove, pollMask);
      this.kernel = kernel;
      kernel.setBeta(beta);
    }

    @Override
    int flip(UniformRandomProvider random) {
      if (!kernel.flip(random, true)) {
        return -1;
      }
      energy = kernel.energy;
      return kernel.flipped;
    }

    @Override
    void release() {
      kernel.release();
    }
  }

  /**
   * Takes the cheapest flip, and even a tabu one that sets a record. At any β the paper's rates are
   * alike for all flips that go far downhill, so they would often pass by a narrow, deep minimum.
   */
  static final class Steepest extends FlipChain {
    /** A record by less than this share of the flip's own gain may be rounding. */
    private static final double ROUNDING = 1e-6;

    private final Position position;

    /** Infinite for each variable that is tabu, and else 0. */
    private final double[] bars;

    Steepest(Position position, double energy, int meanMove, long pollMask) {
      super(position.values, energy, meanMove, pollMask);
      this.position = position;
      bars = new double[position.values.length];
    }

    @Override
    int flip(UniformRandomProvider random) {
      double[] costs = position.costs;
      double record = (bestEnergy - energy) * (1 + ROUNDING);
      double cheapest = Double.POSITIVE_INFINITY;
      int chosen = -1;
      for (int left = bars.length, at = Draws.below(random, left); left > 0; left--) {
        double cost = costs[at] < record ? costs[at] : costs[at] + bars[at];
        if (cost < cheapest) {
          cheapest = cost;
          chosen = at;
        }
        at = at + 1 == bars.length ? 0 : at + 1;
      }
      if (chosen >= 0) {
        bars[chosen] = Double.POSITIVE_INFINITY;
        energy += position.set(chosen, position.bestChange(chosen));
      }
      return chosen;
    }

    @Override
    void release() {
      Arrays.fill(bars, 0);
    }
  }
}

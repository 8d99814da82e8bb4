package org.lfis.sampler.internal;

import org.lfis.model.internal.Draws;
import org.lfis.model.internal.Maths;

/**
 * What a chain remembers of the states it passes, in memory that does not grow with its length: the
 * best, the lowest few, and one selected by Eq. 13.
 *
 * <p>The selected state has the greatest -βE + Gumbel noise. The noise comes from the state's hash
 * and the chain's salt, so a revisit draws the same noise and each distinct state counts once.
 */
final class Visits {
  /** A past state, which catches up by replaying the recent flips where that beats a copy. */
  private final class Snapshot {
    final int[] state = kernel.values.clone();
    double energy = kernel.energy;
    long time;

    void take() {
      if (flips - time > recent.length) {
        System.arraycopy(kernel.values, 0, state, 0, state.length);
      } else {
        for (long flip = time; flip < flips; flip++) {
          int variable = recent[(int) flip & (recent.length - 1)];
          state[variable] = kernel.values[variable];
        }
      }
      time = flips;
      energy = kernel.energy;
    }
  }

  private final FlipKernel kernel;
  private final double beta;
  private final long salt;
  private final int[] recent;
  private final Snapshot best;
  private final Snapshot selected;
  private final LowestStates lowest;
  private final long[] packed;
  private long flips;
  private long hash;
  private double selectedNoise;

  Visits(FlipKernel kernel, double beta, long salt, LowestStates lowest) {
    this.kernel = kernel;
    this.beta = beta;
    this.salt = salt;
    this.lowest = lowest;
    recent = new int[Integer.highestOneBit(1 + kernel.values.length / 16)];
    best = new Snapshot();
    selected = new Snapshot();
    hash = StateHash.of(kernel.values);
    selectedNoise = gumbel(Draws.mix(hash ^ salt));
    packed = lowest.pack(kernel.values);
    lowest.offer(packed, hash, kernel.energy);
  }

  /** Takes note of the state after the kernel's latest flip. */
  void record() {
    int variable = kernel.flipped;
    int value = kernel.values[variable];
    recent[(int) flips++ & (recent.length - 1)] = variable;
    hash ^= StateHash.key(variable, kernel.left) ^ StateHash.key(variable, value);
    lowest.toggle(packed, variable, kernel.left ^ value);
    lowest.offer(packed, hash, kernel.energy);
    if (kernel.energy < best.energy) {
      best.take();
    }
    double needed = selectedNoise + beta * (kernel.energy - selected.energy);
    long bits = Draws.mix(hash ^ salt);
    // The noise is below -ln(1 - u), which the leading ones bound without a logarithm.
    if ((Long.numberOfLeadingZeros(~bits) + 1) * Maths.LN_2 > needed) {
      double noise = gumbel(bits);
      if (noise > needed) {
        selectedNoise = noise;
        selected.take();
      }
    }
  }

  private static double gumbel(long bits) {
    return -Maths.log(-Maths.log(Draws.uniform(bits)));
  }

  long flips() {
    return flips;
  }

  double bestEnergy() {
    return best.energy;
  }

  int[] best() {
    return best.state;
  }

  int[] selected() {
    return selected.state;
  }
}

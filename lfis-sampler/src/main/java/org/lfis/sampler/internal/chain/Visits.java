package org.lfis.sampler.internal.chain;

import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.flip.FlipKernel;

/**
 * What a chain remembers of the states it passes, in memory that does not grow with its length: the
 * best, the lowest few, and one selected by Eq. 13.
 *
 * <p>The selected state has the greatest -βE + Gumbel noise. The noise comes from the state's hash
 * and the chain's salt, so a revisit draws the same noise and each distinct state counts once.
 */
final class Visits {
  /** A past state, copied only when the journal is full, by undoing the flips made since. */
  private final class Snapshot {
    private final int[] state = new int[kernel.values.length];
    double energy = kernel.energy;

    /** The journal's length when the state was current; -1 once it is copied. */
    private int pending;

    void take() {
      pending = journalLength;
      energy = kernel.energy;
    }

    int[] resolve() {
      if (pending >= 0) {
        System.arraycopy(kernel.values, 0, state, 0, state.length);
        for (int entry = journalLength - 2; entry >= pending; entry -= 2) {
          state[journal[entry]] = journal[entry + 1];
        }
        pending = -1;
      }
      return state;
    }
  }

  private final FlipKernel kernel;
  private final double beta;
  private final long salt;

  /** Pairs of a variable and the value it left, for the latest flips. */
  private final int[] journal;

  private int journalLength;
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
    journal = new int[2 * (16 + kernel.values.length / 8)];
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
    flips++;
    remember(variable);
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

  private void remember(int variable) {
    journal[journalLength++] = variable;
    journal[journalLength++] = kernel.left;
    if (journalLength == journal.length) {
      best.resolve();
      selected.resolve();
      journalLength = 0;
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
    return best.resolve();
  }

  int[] selected() {
    return selected.resolve();
  }
}

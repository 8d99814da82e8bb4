package org.lfis.sampler.internal.flip;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.sampler.Rates;

/**
 * One chain's allowed state, and the distribution of its next flip (Eq. 9 and 12). A flip's rate is
 * one of the {@link Rates}, or 0 while the value that it leads to is tabu.
 */
public abstract class FlipKernel {
  /** The current state; only the kernel writes to it. */
  public final int[] values;

  /** The current energy, kept by adding differences. */
  public double energy;

  /** The variable of the latest flip. */
  public int flipped;

  /** The value that the latest flip left. */
  public int left;

  FlipKernel(int[] start, double energy) {
    values = start.clone();
    this.energy = energy;
  }

  /**
   * Draws a flip in proportion to its rate and makes it; false when every rate is 0.
   *
   * @param tabu whether to bar the value that is left until the next {@link #release}
   */
  public abstract boolean flip(UniformRandomProvider random, boolean tabu);

  /** Lifts every tabu. */
  public abstract void release();

  public abstract void setBeta(double beta);

  /**
   * The logarithm of the time before the latest flip, in sweeps of random-site updates. The time's
   * mean is 1 / (M p_flip), as in Fig. 1, and its logarithm cannot overflow.
   */
  public abstract double logWait();

  final void assign(int variable, int value) {
    flipped = variable;
    left = values[variable];
    values[variable] = value;
  }
}

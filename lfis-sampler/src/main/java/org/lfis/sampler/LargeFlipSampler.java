package org.lfis.sampler;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.chain.Walker;

/**
 * The Large-Flip Quasi-Gibbs Sampler (Fig. 3) with selection (Eq. 13).
 *
 * <p>A chain flips one variable at a time, in proportion to the Gibbs conditionals (Eq. 9). Within
 * a move of Γ flips no variable goes back to a value that it left. The selected states are near π
 * but not distributed by it; importance weights correct that.
 *
 * <p>A sampler is immutable and may be shared between threads. A chain's memory does not grow with
 * its length.
 */
public final class LargeFlipSampler {
  /** What one chain found. Its states are forbidden only when it met no other kind. */
  public static final class Walk {
    private final Walker.Outcome outcome;

    private Walk(Walker.Outcome outcome) {
      this.outcome = outcome;
    }

    /** Returns a state drawn from the distinct visited ones in proportion to exp(-βE). */
    public int[] selected() {
      return outcome.selected().clone();
    }

    /** Returns the visited state of lowest energy. */
    public int[] best() {
      return outcome.best().clone();
    }

    /** Returns the flips made: fewer than asked when stopped, or when every flip is forbidden. */
    public long flips() {
      return outcome.flips();
    }
  }

  private final Model model;
  private final LargeFlips chains;

  private LargeFlipSampler(Model model, LargeFlips chains) {
    this.model = model;
    this.chains = chains;
  }

  /** Returns a sampler with the paper's Γ, ⌊M/8⌋ to ⌊M/6⌋, but at least 3 to 6. */
  public static LargeFlipSampler of(Model model, double beta) {
    return of(
        model, beta, LargeFlips.defaultMinMove(model), LargeFlips.defaultMaxMove(model), true);
  }

  /**
   * Returns a sampler whose Γ is uniform from {@code minMove} to {@code maxMove}.
   *
   * @param vector whether vector instructions may be used, which never changes a result
   * @throws IllegalArgumentException unless β is finite and not negative, and 1 ≤ min ≤ max
   */
  public static LargeFlipSampler of(
      Model model, double beta, int minMove, int maxMove, boolean vector) {
    checkArgument(beta >= 0 && Double.isFinite(beta), "beta must be finite and not negative");
    checkArgument(minMove >= 1 && minMove <= maxMove, "a move size needs 1 <= min <= max");
    return new LargeFlipSampler(model, LargeFlips.of(model, beta, minMove, maxMove, vector));
  }

  /**
   * Runs one chain. From a forbidden start it first searches for an allowed state.
   *
   * @param start a value for each variable; it is not changed
   * @param stop polled every millisecond or so; once true, the chain returns what it has
   * @throws IllegalArgumentException if the start does not fit the model, or flips is negative
   */
  public Walk run(int[] start, long flips, UniformRandomProvider random, BooleanSupplier stop) {
    checkArgument(flips >= 0, "flips cannot be negative");
    return new Walk(
        chains.run(Models.checked(model, start), flips, 0, Double.NEGATIVE_INFINITY, random, stop));
  }
}

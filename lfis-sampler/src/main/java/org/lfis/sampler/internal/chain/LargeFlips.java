package org.lfis.sampler.internal.chain;

import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.Rates;
import org.lfis.sampler.internal.flip.FlipKernel;
import org.lfis.sampler.internal.flip.FlipKernels;

/**
 * LFQGS (Fig. 3). The tabu rule is that of the paper's prose: within a move, a variable may not go
 * back to a value that it left. Immutable.
 */
public final class LargeFlips extends Walker {

  /** β times the energy scale, at which a walk stays low and still crosses penalties. */
  private static final double NATURAL_COLDNESS = 32;

  private final double kernelBeta;
  private final double beta;
  private final int minMove;
  private final int maxMove;

  LargeFlips(Model model, FlipKernels kernels, double beta, int minMove, int maxMove) {
    this(model, kernels, beta, beta, minMove, maxMove);
  }

  private LargeFlips(
      Model model, FlipKernels kernels, double kernelBeta, double beta, int minMove, int maxMove) {
    super(model, kernels);
    this.kernelBeta = kernelBeta;
    this.beta = beta;
    this.minMove = minMove;
    this.maxMove = maxMove;
  }

  /** With the paper's rates. */
  public static LargeFlips of(Model model, double beta, int minMove, int maxMove, boolean vector) {
    return of(model, beta, minMove, maxMove, Rates.GIBBS, vector);
  }

  public static LargeFlips of(
      Model model, double beta, int minMove, int maxMove, Rates rates, boolean vector) {
    return new LargeFlips(
        model, FlipKernels.of(model, beta, rates, vector), beta, minMove, maxMove);
  }

  /** With the paper's moves, at a β that suits the model's largest terms. */
  public static LargeFlips natural(Model model, boolean vector) {
    return of(
        model,
        NATURAL_COLDNESS / EnergyScale.of(model),
        defaultMinMove(model),
        defaultMaxMove(model),
        vector);
  }

  /** Chains that share these tables, at a β that is no higher. */
  public LargeFlips with(double warmer, int otherMin, int otherMax) {
    return new LargeFlips(model, kernels, kernelBeta, warmer, otherMin, otherMax);
  }

  /** The paper's ⌊M/8⌋, with a floor: moves of one or two flips cycle as the N-Fold Way does. */
  public static int defaultMinMove(Model model) {
    return Math.max(3, model.variableCount() / 8);
  }

  /** The paper's ⌊M/6⌋, with a floor that keeps Γ random. */
  public static int defaultMaxMove(Model model) {
    return Math.max(6, model.variableCount() / 6);
  }

  @Override
  Outcome walk(
      FlipKernel kernel,
      long flips,
      LowestStates lowest,
      Target goal,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    if (beta != kernelBeta) {
      kernel.setBeta(beta);
    }
    Visits visits = new Visits(kernel, beta, random.nextLong(), lowest);
    long pollMask = kernels.pollMask();
    int remaining = 0;
    while (visits.flips() < flips && !goal.isReached(visits)) {
      if (remaining == 0 || !kernel.flip(random, true)) {
        kernel.release();
        remaining = minMove + Draws.below(random, maxMove - minMove + 1);
        if (!kernel.flip(random, true)) {
          break;
        }
      }
      remaining--;
      visits.record();
      if ((visits.flips() & pollMask) == 0 && stop.getAsBoolean()) {
        break;
      }
    }
    return new Outcome(visits.selected(), visits.best(), visits.flips(), lowest);
  }
}

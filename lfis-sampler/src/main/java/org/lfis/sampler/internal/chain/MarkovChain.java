package org.lfis.sampler.internal.chain;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.sampler.Rates;
import org.lfis.sampler.internal.flip.FlipKernel;
import org.lfis.sampler.internal.flip.FlipKernels;

/**
 * A chain whose time averages tend to those of π: Gibbs, or the N-Fold Way. Immutable.
 *
 * <p>The N-Fold Way weights a state by a waiting time with the mean of Fig. 1's geometric one. The
 * averages have the same limit and less noise, and the time cannot overflow when cold.
 */
public final class MarkovChain {
  /** One step in this many, at the start, is left out of the averages. */
  private static final int BURN_IN_DIVISOR = 4;

  private final Model model;
  private final double beta;
  private final FlipKernels kernels;
  private final Repair repair;

  MarkovChain(Model model, double beta, FlipKernels kernels) {
    this.model = model;
    this.beta = beta;
    this.kernels = kernels;
    repair = Repair.of(model);
  }

  public static MarkovChain gibbs(Model model, double beta) {
    return new MarkovChain(model, beta, FlipKernels.gibbs(model, beta));
  }

  public static MarkovChain nFoldWay(Model model, double beta, Rates rates, boolean vector) {
    return new MarkovChain(model, beta, FlipKernels.of(model, beta, rates, vector));
  }

  /** A rough cost of one Gibbs update. */
  public static double updateCost(Model model) {
    return FlipKernels.gibbs(model, 0).flipCost();
  }

  public double flipCost() {
    return kernels.flipCost();
  }

  /** The same chain in search of low states: LFQGS with Γ = 1, where no tabu has any effect. */
  public Walker asWalker() {
    return new LargeFlips(model, kernels, beta, 1, 1);
  }

  /**
   * Runs one chain; empty when it finds no allowed state.
   *
   * @param draws how many stretches of the chain give one state each
   */
  public Optional<TimeAverages> run(
      int[] start,
      long flips,
      int draws,
      List<ToDoubleFunction<int[]>> observables,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    int[] state = start.clone();
    if (!repair.run(state, flips, random, stop)) {
      return Optional.empty();
    }
    FlipKernel kernel = kernels.at(state);
    long pollMask = kernels.pollMask();
    long burnIn = flips / BURN_IN_DIVISOR;
    long done = 0;
    boolean stopped = false;
    while (done < burnIn && !stopped && kernel.flip(random, false)) {
      stopped = (++done & pollMask) == 0 && stop.getAsBoolean();
    }
    long stretch = draws == 0 ? 0 : (flips - burnIn - 1) / draws + 1;
    Occupancy occupancy = new Occupancy(model, kernel, observables, stretch);
    while (done < flips && !stopped && kernel.flip(random, false)) {
      occupancy.record(random);
      stopped = (++done & pollMask) == 0 && stop.getAsBoolean();
    }
    return Optional.of(occupancy.finish(done));
  }
}

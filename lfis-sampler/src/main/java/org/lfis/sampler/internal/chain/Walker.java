package org.lfis.sampler.internal.chain;

import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.sampler.internal.flip.FlipKernel;
import org.lfis.sampler.internal.flip.FlipKernels;

/** Runs chains that remember their low states. Immutable, and shared between threads. */
public abstract class Walker {
  /**
   * What a chain found. When it met no allowed state, both states are forbidden.
   *
   * @param selected the chain's result: the draw of Eq. 13, or an annealer's last state
   */
  public record Outcome(int[] selected, int[] best, long flips, LowestStates lowest) {}

  final FlipKernels kernels;
  final Model model;
  private final Repair repair;

  Walker(Model model, FlipKernels kernels) {
    this.model = model;
    this.kernels = kernels;
    repair = Repair.of(model);
  }

  /**
   * Runs one chain. From a forbidden start it first searches for an allowed state.
   *
   * @param keep how many of the lowest distinct states to return
   * @param target an energy at or below which to stop
   */
  public final Outcome run(
      int[] start,
      long flips,
      int keep,
      double target,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    int[] state = start.clone();
    LowestStates lowest = new LowestStates(model, keep);
    return repair.run(state, flips, random, stop)
        ? walk(kernels.at(state), flips, lowest, new Target(model, target), random, stop)
        : new Outcome(state, state, 0, lowest);
  }

  abstract Outcome walk(
      FlipKernel kernel,
      long flips,
      LowestStates lowest,
      Target goal,
      UniformRandomProvider random,
      BooleanSupplier stop);

  /** A rough cost of a flip that is the same on every run. */
  public final double flipCost() {
    return kernels.flipCost();
  }
}

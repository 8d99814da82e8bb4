package org.lfis.sampler.internal.sweep;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.block.Fit;
import org.lfis.sampler.internal.chain.MarkovChain;
import org.lfis.sampler.internal.guide.Guide;
import org.lfis.sampler.internal.guide.GuidedPass;

/**
 * Moves for any model: blocks, with single-site sweeps in between.
 *
 * @param guide for a model with zeros, where few uniform states are allowed. It is at β = 0: from a
 *     colder guide every population inherits the same blind spots, which their spread then hides
 */
public record BlockMoves(Model model, BlockCover cover, Optional<Guide> guide, Fit fit)
    implements ReplicaMoves {
  private static final int LEAST_GUIDED_PARTICLES = 256;

  /** A block with this share of the variables is worth summing out at every step. */
  private static final double NEARLY_ALL = 0.9;

  /** Elsewhere single sites gain more for their cost, and get this many times the blocks' time. */
  private static final int SINGLES_PER_BLOCK_TIME = 3;

  public static BlockMoves of(Model model, BlockCover cover, Optional<Guide> guide) {
    return new BlockMoves(model, cover, guide, Fit.none(model));
  }

  public static BlockMoves singleSites(Model model) {
    return of(model, BlockCover.none(model), Optional.empty());
  }

  /** A block cannot follow a fit. */
  @Override
  public ReplicaMoves from(Fit other) {
    return new BlockMoves(model, BlockCover.none(model), Optional.empty(), other);
  }

  @Override
  public Replicas start(int size, UniformRandomProvider random, BooleanSupplier stop) {
    GuidedPass.Outcome starts = draw(size, random, stop);
    // Where all the guide's particles died, any states may stand for that mass of 0.
    return at(
        starts.states().isEmpty() ? fitted(size, random) : starts.states(), starts.logZ(), random);
  }

  public Replicas at(List<int[]> states, double logMass, UniformRandomProvider random) {
    return new BlockSwarm(this, states, logMass, random);
  }

  /** Equally weighted states at β = 0, some perhaps forbidden, and the mass that they stand for. */
  public GuidedPass.Outcome draw(int size, UniformRandomProvider random, BooleanSupplier stop) {
    return guide
        .map(
            known ->
                GuidedPass.run(known, Math.max(LEAST_GUIDED_PARTICLES, size), size, random, stop))
        .filter(pass -> !Double.isNaN(pass.logZ()))
        .orElseGet(() -> new GuidedPass.Outcome(fit.logMass(), fitted(size, random)));
  }

  private List<int[]> fitted(int size, UniformRandomProvider random) {
    return Stream.generate(() -> fit.draw(random)).limit(size).toList();
  }

  @Override
  public double sweepCost() {
    return (blockCost() + (period() - 1) * singlesCost(model)) / period();
  }

  @Override
  public double particleBytes() {
    return 16.0 * model.variableCount() + 4.0 * fit.units().length;
  }

  @Override
  public int leastSwarm() {
    return Math.max(
        guide.isPresent() ? LEAST_GUIDED_PARTICLES : 1, ReplicaMoves.super.leastSwarm());
  }

  /** The steps from one use of the blocks to the next. */
  int period() {
    boolean always =
        guide.isPresent() || cover.summed().size() >= NEARLY_ALL * model.variableCount();
    return always ? 1 : 1 + (int) (SINGLES_PER_BLOCK_TIME * blockCost() / singlesCost(model));
  }

  private double blockCost() {
    double share = (double) cover.singles().length / model.variableCount();
    return cover.cost()
        + 0.7 * cover.summed().cost()
        + (cover.more().isEmpty() ? share : 1) * singlesCost(model);
  }

  static double singlesCost(Model model) {
    return model.variableCount() * MarkovChain.updateCost(model);
  }
}

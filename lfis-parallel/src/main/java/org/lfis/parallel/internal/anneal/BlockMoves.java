package org.lfis.parallel.internal.anneal;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.StartGuide;
import org.lfis.sampler.internal.anneal.AnnealedPopulation;
import org.lfis.sampler.internal.anneal.BlockSwarm;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.block.CollapsedLayer;
import org.lfis.sampler.internal.guide.Guide;
import org.lfis.sampler.internal.guide.GuidedPass;

/**
 * Block moves, with single-site sweeps in between.
 *
 * @param guide for a model with zeros, where few uniform states are allowed. It is at β = 0: from a
 *     colder guide every population inherits the same blind spots, which their spread then hides
 */
record BlockMoves(Model model, BlockCover cover, Optional<Guide> guide) implements AnnealingMoves {
  private static final int TABLE = 32;
  private static final int TABLE_WITH_ZEROS = 128;
  private static final int LEAST_GUIDED_PARTICLES = 256;

  /** A block with this share of the variables is worth summing out at every step. */
  private static final double NEARLY_ALL = 0.9;

  /** Elsewhere single sites gain more for their cost, and get this many times the blocks' time. */
  private static final int SINGLES_PER_BLOCK_TIME = 3;

  static BlockMoves of(Job job) {
    Model model = job.model();
    boolean zeros = Models.mayHaveZeros(model);
    long domain = Models.largestDomain(model);
    long table = Math.max(zeros ? TABLE_WITH_ZEROS : TABLE, domain * domain);
    return new BlockMoves(
        model,
        job.structure().cover(Math.min(table, job.maxTable())),
        zeros ? StartGuide.of(job, 0) : Optional.empty());
  }

  @Override
  public AnnealedPopulation start(
      int size, boolean resamples, UniformRandomProvider random, BooleanSupplier stop) {
    GuidedPass.Outcome starts =
        guide
            .map(
                known ->
                    GuidedPass.run(
                        known, Math.max(LEAST_GUIDED_PARTICLES, size), size, random, stop))
            .filter(pass -> !Double.isNaN(pass.logZ()))
            .orElseGet(
                () ->
                    new GuidedPass.Outcome(AnnealingMoves.logStates(model), uniform(size, random)));
    return new AnnealedPopulation(
        new BlockSwarm(model, cover, period(), starts.states(), random),
        starts.logZ(),
        resamples,
        random);
  }

  private List<int[]> uniform(int size, UniformRandomProvider random) {
    return Stream.generate(() -> Models.uniformState(random, model)).limit(size).toList();
  }

  @Override
  public double stepNanos() {
    return (blockNanos() + (period() - 1) * sweepNanos()) / period();
  }

  @Override
  public int group() {
    return 1;
  }

  /** The steps from one use of the blocks to the next. */
  private int period() {
    boolean always =
        guide.isPresent() || cover.summed().size() >= NEARLY_ALL * model.variableCount();
    return always ? 1 : 1 + (int) (SINGLES_PER_BLOCK_TIME * blockNanos() / sweepNanos());
  }

  private double blockNanos() {
    double share = (double) cover.singles().length / model.variableCount();
    boolean linked = !cover.more().isEmpty();
    return cover.nanos() + 0.7 * cover.summed().nanos() + (linked ? share : 1) * sweepNanos();
  }

  private double sweepNanos() {
    int count = model.variableCount();
    if (model instanceof IsingModel ising) {
      return count * (16 + (ising.isDense() ? 0.06 * count : 0.8 * ising.couplingCount() / count));
    }
    if (model instanceof CollapsedLayer layer) {
      return 1.5 * count * layer.conditionalNanos();
    }
    double perValue =
        Models.hasTables(model) ? 10 + 2.5 * model.neighbours(count / 2).length : 10.0 * count;
    return 20.0 * count + perValue * IntStream.range(0, count).mapToDouble(model::domainSize).sum();
  }
}

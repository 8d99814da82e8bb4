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
import org.lfis.sampler.internal.anneal.BlockSwarm;
import org.lfis.sampler.internal.anneal.Moves;
import org.lfis.sampler.internal.anneal.Replicas;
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
record BlockMoves(Model model, BlockCover cover, Optional<Guide> guide) implements Moves<Replicas> {
  private static final int TABLE = 32;
  private static final int TABLE_WITH_ZEROS = 128;
  private static final int LEAST_GUIDED_PARTICLES = 256;

  /** A block with this share of the variables is worth summing out at every step. */
  private static final double NEARLY_ALL = 0.9;

  /** Elsewhere single sites gain more for their cost, and get this many times the blocks' time. */
  private static final int SINGLES_PER_BLOCK_TIME = 3;

  static BlockMoves of(Job job) {
    return new BlockMoves(
        job.model(),
        cover(job),
        Models.mayHaveZeros(job.model()) ? StartGuide.of(job, 0) : Optional.empty());
  }

  static BlockCover cover(Job job) {
    long domain = Models.largestDomain(job.model());
    long table =
        Math.max(Models.mayHaveZeros(job.model()) ? TABLE_WITH_ZEROS : TABLE, domain * domain);
    return job.structure().cover(Math.min(table, job.maxTable()));
  }

  @Override
  public Replicas start(int size, UniformRandomProvider random, BooleanSupplier stop) {
    GuidedPass.Outcome starts = draw(size, random, stop);
    return at(starts.states(), starts.logZ(), random);
  }

  Replicas at(List<int[]> states, double logMass, UniformRandomProvider random) {
    return new BlockSwarm(model, cover, period(), states, logMass, random);
  }

  /** Equally weighted states at β = 0, some perhaps forbidden, and the mass that they stand for. */
  GuidedPass.Outcome draw(int size, UniformRandomProvider random, BooleanSupplier stop) {
    return guide
        .map(
            known ->
                GuidedPass.run(known, Math.max(LEAST_GUIDED_PARTICLES, size), size, random, stop))
        .filter(pass -> !Double.isNaN(pass.logZ()))
        .orElseGet(() -> new GuidedPass.Outcome(Moves.logStates(model), uniform(size, random)));
  }

  private List<int[]> uniform(int size, UniformRandomProvider random) {
    return Stream.generate(() -> Models.uniformState(random, model)).limit(size).toList();
  }

  @Override
  public double sweepNanos() {
    return (blockNanos() + (period() - 1) * singlesNanos()) / period();
  }

  /** The steps from one use of the blocks to the next. */
  private int period() {
    boolean always =
        guide.isPresent() || cover.summed().size() >= NEARLY_ALL * model.variableCount();
    return always ? 1 : 1 + (int) (SINGLES_PER_BLOCK_TIME * blockNanos() / singlesNanos());
  }

  private double blockNanos() {
    double share = (double) cover.singles().length / model.variableCount();
    boolean linked = !cover.more().isEmpty();
    return cover.nanos() + 0.7 * cover.summed().nanos() + (linked ? share : 1) * singlesNanos();
  }

  private double singlesNanos() {
    int count = model.variableCount();
    if (model instanceof IsingModel ising) {
      return count * (16 + (ising.isDense() ? 0.06 * count : 0.8 * ising.couplingCount() / count));
    }
    if (model instanceof CollapsedLayer layer) {
      return 1.5 * count * layer.conditionalNanos();
    }
    double perValue =
        Models.isBuiltIn(model) ? 10 + 2.5 * model.neighbours(count / 2).length : 10.0 * count;
    return 20.0 * count + perValue * IntStream.range(0, count).mapToDouble(model::domainSize).sum();
  }
}

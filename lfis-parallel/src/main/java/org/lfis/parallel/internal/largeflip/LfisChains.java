package org.lfis.parallel.internal.largeflip;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.StartGuide;
import org.lfis.sampler.internal.block.BlockConditional;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.block.BlockSweep;
import org.lfis.sampler.internal.block.Particle;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.guide.Guide;
import org.lfis.sampler.internal.guide.GuidedPass;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.mixture.MixtureTiles;

/**
 * What the chains of a run share. The paper's has no blocks and no guide; with them, the sweep
 * leaves the summed block alone, and a state stands for all that differ only there.
 */
record LfisChains(
    Job job,
    Settings.MoveSize move,
    LargeFlips walker,
    BlockCover cover,
    Optional<Guide> guide,
    MixtureTiles<?, ?> tiles) {

  private static final int MOST_TABLE = 2048;
  private static final int LEAST_TABLE = 16;
  private static final double MOST_COVER_NANOS = 1.5e6;
  private static final int BLOCK_SWEEPS = 2;
  private static final int GUIDED_PARTICLES = 16;

  /** One chain in so many starts anywhere, and so can reach what the guide is blind to. */
  private static final int UNGUIDED_PERIOD = 15;

  static LfisChains plain(Job job) {
    return of(job, BlockCover.none(job.model()), Optional.empty());
  }

  /** With the largest blocks that a thousand chains can afford, and informed starts. */
  static LfisChains strong(Job job) {
    double affordable = Math.max(LEAST_TABLE, MOST_COVER_NANOS / job.model().variableCount());
    long table =
        Math.min(job.maxTable(), Long.highestOneBit((long) Math.min(MOST_TABLE, affordable)));
    BlockCover cover = job.structure().cover(table);
    while (table > LEAST_TABLE && !cover.more().isEmpty() && cover.nanos() > MOST_COVER_NANOS) {
      table /= 2;
      cover = job.structure().cover(table);
    }
    boolean sparse = !cover.more().isEmpty();
    return of(job, cover, sparse ? StartGuide.of(job, job.beta()) : Optional.empty());
  }

  private static LfisChains of(Job job, BlockCover cover, Optional<Guide> guide) {
    Model model = job.model();
    Settings.MoveSize move = job.moveSize();
    LargeFlips walker =
        LargeFlips.of(model, job.beta(), move.min(), move.max(), job.settings().vector());
    return new LfisChains(
        job,
        move,
        walker,
        cover,
        guide,
        MixtureTiles.of(model, job.beta(), cover.summed().others()));
  }

  /** The variables that the sweep draws. */
  int[] sites() {
    return cover.summed().others();
  }

  /** A rough cost of all that a chain does besides its flips. */
  double overheadNanos() {
    return BLOCK_SWEEPS * cover.nanos()
        + 3 * cover.summed().nanos()
        + guide.map(Guide::particleCost).orElse(0.0) * GUIDED_PARTICLES;
  }

  int[] start(int index, UniformRandomProvider random, BooleanSupplier stop) {
    // Polling marks this chain as cut short, in case a stop also left the run without its guide.
    List<int[]> guided =
        !stop.getAsBoolean() && guide.isPresent() && (index + 1) % UNGUIDED_PERIOD > 0
            ? GuidedPass.run(guide.get(), GUIDED_PARTICLES, 1, random, stop).states()
            : List.of();
    return guided.isEmpty() ? job.model().start(random) : guided.get(0);
  }

  /** Selection favours low energy over entropy; exact block moves bring a state back towards π. */
  int[] settle(int[] selected, UniformRandomProvider random) {
    if (cover.summed().size() == 0) {
      return selected;
    }
    Particle particle = new Particle(job.model(), selected);
    BlockSweep moves = new BlockSweep(cover);
    for (int i = 0; i < BLOCK_SWEEPS && particle.energy() < Double.POSITIVE_INFINITY; i++) {
      moves.moveAll(particle, job.beta(), random);
    }
    return particle.values();
  }

  /** A state that weighs π̃, with the block summed out; a forbidden state stands for nothing. */
  Draw weigh(int[] state) {
    if (cover.summed().size() == 0) {
      double energy = job.model().energy(state);
      return new Draw(state, energy, Maths.logWeight(job.beta(), energy));
    }
    Particle particle = new Particle(job.model(), state);
    return new Draw(
        state,
        particle.energy(),
        particle.energy() == Double.POSITIVE_INFINITY
            ? Double.NEGATIVE_INFINITY
            : new BlockConditional(cover.summed()).given(particle).logMass(job.beta()));
  }
}

package org.lfis.parallel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.Maths;
import org.lfis.model.internal.guide.Guide;
import org.lfis.model.internal.guide.GuidedPass;
import org.lfis.sampler.internal.LargeFlips;
import org.lfis.sampler.internal.LowestStates;
import org.lfis.sampler.internal.Sweep;
import org.lfis.sampler.internal.block.BlockConditional;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.block.BlockSweep;
import org.lfis.sampler.internal.block.Particle;
import org.lfis.weighting.internal.MixtureTiles;

/**
 * One chain from its start to its swept state. The paper's has no blocks and no guide; with them,
 * the sweep leaves the summed block alone, and a state stands for all that differ only there.
 */
record LfisChains(
    Job job,
    Settings.MoveSize move,
    LargeFlips walker,
    BlockCover cover,
    Optional<Guide> guide,
    MixtureTiles<?, ?> tiles) {
  private static final int MOST_KEPT_A_CHAIN = 256;

  /** Bounds a checkpoint, which holds what each chain kept. */
  private static final int MOST_KEEPING_CHAINS = 2048;

  /** Beyond this, copying each new low state costs far more than the flip that found it. */
  private static final int MOST_VARIABLES_TO_KEEP = 10_000;

  private static final int MOST_TABLE = 2048;
  private static final int LEAST_TABLE = 16;
  private static final double MOST_COVER_NANOS = 1.5e6;
  private static final int BLOCK_SWEEPS = 2;
  private static final int GUIDED_PARTICLES = 16;

  /** One chain in so many starts anywhere, and so can reach what the guide is blind to. */
  private static final int UNGUIDED_PERIOD = 15;

  /**
   * What a chain hands on.
   *
   * @param logMass ln π̃ of the swept state, with the block summed out
   */
  record Chain(
      int[] parent,
      int[] swept,
      double ownLogDensity,
      double logMass,
      long flips,
      LowestStates lowest) {
    Chain with(LowestStates other) {
      return new Chain(parent, swept, ownLogDensity, logMass, flips, other);
    }

    void write(DataOutput out) throws IOException {
      Stage.writeInts(out, parent);
      Stage.writeInts(out, swept);
      out.writeDouble(ownLogDensity);
      out.writeDouble(logMass);
      out.writeLong(flips);
      lowest.write(out);
    }

    static Chain read(DataInput in, Model model) throws IOException {
      return new Chain(
          Stage.readInts(in),
          Stage.readInts(in),
          in.readDouble(),
          in.readDouble(),
          in.readLong(),
          LowestStates.read(in, model));
    }
  }

  static LfisChains plain(Job job) {
    return of(job, BlockCover.none(job.model()), Optional.empty());
  }

  /** With the largest blocks that a thousand chains can afford, and informed starts. */
  static LfisChains strong(Job job) {
    double affordable = Math.max(LEAST_TABLE, MOST_COVER_NANOS / job.model().variableCount());
    long table =
        Math.min(job.maxTable(), Long.highestOneBit((long) Math.min(MOST_TABLE, affordable)));
    BlockCover cover = BlockCover.of(job.model(), table);
    while (table > LEAST_TABLE && !cover.more().isEmpty() && cover.nanos() > MOST_COVER_NANOS) {
      table /= 2;
      cover = BlockCover.of(job.model(), table);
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

  Chain run(int index, long flips, int keep, UniformRandomProvider random, BooleanSupplier stop) {
    Model model = job.model();
    boolean keeps = index < MOST_KEEPING_CHAINS && model.variableCount() <= MOST_VARIABLES_TO_KEEP;
    LargeFlips.Outcome outcome =
        walker.run(
            start(index, random, stop),
            flips,
            keeps ? Math.min(keep, MOST_KEPT_A_CHAIN) : 0,
            Double.NEGATIVE_INFINITY,
            random,
            stop);
    int[] parent =
        cover.summed().size() == 0 ? outcome.selected() : settle(outcome.selected(), random);
    Sweep sweep = new Sweep(model, job.beta(), sites());
    int[] swept = sweep.draw(parent, random);
    double own = sweep.logDensity(model.newState(parent), swept, Double.NEGATIVE_INFINITY);
    return new Chain(parent, swept, own, logMass(swept), outcome.flips(), outcome.lowest());
  }

  private int[] start(int index, UniformRandomProvider random, BooleanSupplier stop) {
    // Polling marks this chain as cut short, in case a stop also left the run without its guide.
    List<int[]> guided =
        !stop.getAsBoolean() && guide.isPresent() && (index + 1) % UNGUIDED_PERIOD > 0
            ? GuidedPass.run(guide.get(), GUIDED_PARTICLES, 1, random, stop).states()
            : List.of();
    return guided.isEmpty() ? job.model().start(random) : guided.get(0);
  }

  /** Selection favours low energy over entropy; exact block moves bring a state back towards π. */
  private int[] settle(int[] selected, UniformRandomProvider random) {
    Particle particle = new Particle(job.model(), selected);
    BlockSweep moves = new BlockSweep(cover);
    for (int i = 0; i < BLOCK_SWEEPS && particle.energy() < Double.POSITIVE_INFINITY; i++) {
      moves.moveAll(particle, job.beta(), random);
    }
    return particle.values();
  }

  /** ln π̃ with the block summed out; a forbidden state stands for nothing. */
  double logMass(int[] state) {
    if (cover.summed().size() == 0) {
      return Maths.logWeight(job.beta(), job.model().energy(state));
    }
    Particle particle = new Particle(job.model(), state);
    return particle.energy() == Double.POSITIVE_INFINITY
        ? Double.NEGATIVE_INFINITY
        : new BlockConditional(cover.summed()).given(particle).logMass(job.beta());
  }
}

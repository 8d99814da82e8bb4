package org.lfis.parallel.internal.largeflip;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.ChainEnding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.MovePilots;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.StartGuide;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.guide.Guide;
import org.lfis.sampler.internal.guide.GuidedPass;
import org.lfis.weighting.MixtureDensity;

/** What the chains of a run share. The paper's has no blocks and no guide. */
record LfisChains(Job job, LargeFlips walker, Optional<Guide> guide, ChainEnding ending) {

  private static final int MOST_TABLE = 2048;
  private static final int LEAST_TABLE = 16;
  private static final double MOST_COVER_COST = 1.5e6;
  private static final double PILOT_SHARE = 0.05;
  private static final int BLOCK_SWEEPS = 2;
  private static final int GUIDED_PARTICLES = 16;

  /** One chain in so many starts anywhere, and so can reach what the guide is blind to. */
  private static final int UNGUIDED_PERIOD = 15;

  static LfisChains plain(Job job) {
    return of(job, BlockCover.none(job.model()), Optional.empty());
  }

  /** With the largest blocks that a thousand chains can afford, and informed starts. */
  static LfisChains strong(Job job) {
    double affordable = Math.max(LEAST_TABLE, MOST_COVER_COST / job.model().variableCount());
    long table =
        Math.min(job.maxTable(), Long.highestOneBit((long) Math.min(MOST_TABLE, affordable)));
    Supplier<BlockCover> cover = Suppliers.memoize(() -> affordableCover(job, table));
    Supplier<Optional<Guide>> guide = Suppliers.memoize(() -> StartGuide.of(job, job.beta()));
    job.workers().prepare(cover, guide);
    // Where the blocks are not linked the model is dense, and a guide says little.
    return of(job, cover.get(), cover.get().more().isEmpty() ? Optional.empty() : guide.get());
  }

  private static BlockCover affordableCover(Job job, long table) {
    BlockCover cover = job.structure().cover(table);
    return table > LEAST_TABLE
            && !cover.more().isEmpty()
            && cover.cost() > MOST_COVER_COST
            && !job.mustStop()
        ? affordableCover(
            job,
            Math.max(
                LEAST_TABLE, Long.highestOneBit((long) (table * MOST_COVER_COST / cover.cost()))))
        : cover;
  }

  private static LfisChains of(Job job, BlockCover cover, Optional<Guide> guide) {
    Settings settings = job.settings();
    Settings.MoveSize move = job.moveSize();
    return new LfisChains(
        job,
        LargeFlips.of(
            job.model(), job.beta(), move.min(), move.max(), settings.rates(), settings.vector()),
        guide,
        new ChainEnding(
            job.model(),
            job.beta(),
            cover,
            MixtureDensity.of(
                job.model(), job.beta(), settings.kernelBetas(), cover.summed().others()),
            settings.settle().orElse(0),
            cover.summed().size() > 0 ? BLOCK_SWEEPS : 0));
  }

  /** The chains of a plan, with the Γ that its settings give or that pilots choose. */
  LfisChains of(Plan plan) {
    Job sized = job.with(plan.settings());
    Settings.MoveSize move =
        plan.settings().autoMoveSize()
            ? new MovePilots(
                    job,
                    plan.settings().flips().orElseThrow(),
                    PILOT_SHARE * plan.work(),
                    this::start)
                .toSample(walker)
            : sized.moveSize();
    return new LfisChains(
        job.with(plan.settings().withMoveSize(move)),
        walker.with(job.beta(), move.min(), move.max()),
        guide,
        ending);
  }

  /** A rough cost of all that a chain does besides its flips. */
  double overhead() {
    return ending.cost() + guide.map(Guide::particleCost).orElse(0.0) * GUIDED_PARTICLES;
  }

  int[] start(int index, UniformRandomProvider random, BooleanSupplier stop) {

    List<int[]> guided =
        guide.isPresent() && (index + 1) % UNGUIDED_PERIOD > 0
            ? GuidedPass.run(guide.get(), GUIDED_PARTICLES, 1, random, stop).states()
            : List.of();
    return guided.isEmpty() ? job.model().start(random) : guided.get(0);
  }
}

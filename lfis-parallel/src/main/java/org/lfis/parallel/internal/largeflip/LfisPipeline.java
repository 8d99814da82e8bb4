package org.lfis.parallel.internal.largeflip;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.BlockDraws;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.MixtureReduction;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Task;
import org.lfis.sampler.internal.block.Block;
import org.lfis.sampler.internal.chain.Walker;
import org.lfis.weighting.MixtureDensity;
import org.lfis.weighting.internal.average.Resampling;
import org.lfis.weighting.internal.average.WeightedDraws;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.mixture.Strata;
import org.lfis.weighting.internal.mixture.SweptChain;
import org.lfis.weighting.internal.mixture.Weights;
import org.lfis.weighting.internal.verdict.Overlap;

/** Large-Flip Importance Sampling, from top to bottom as in the paper's Sections 4 and 5. */
final class LfisPipeline implements Series<ChainLog.Entry> {
  private static final int MOST_KEPT_A_CHAIN = 256;

  /** Bounds a checkpoint, which holds what each chain kept. */
  private static final int MOST_KEEPING_CHAINS = 2048;

  /** Beyond this, copying each new low state costs far more than the flip that found it. */
  private static final int MOST_VARIABLES_TO_KEEP = 10_000;

  private final Job job;
  private final LfisChains kind;
  private final long flips;
  private final int keep;
  private final double pairCost;
  private final ChainLog log;
  private final Supplier<Unit<ChainLog.Entry>> units;

  /** Eq. 14 for the most chains that have been weighed so far. */
  private double[] logSums = {};

  /** With states to {@code keep} the estimate is the stratified one, and else the paper's. */
  LfisPipeline(LfisChains kind, int keep, double pairCost) {
    this.kind = kind;
    this.keep = keep;
    this.pairCost = pairCost;
    job = kind.job();
    flips = job.settings().flips().orElseThrow();
    log = new ChainLog(job.model(), keep);
    units =
        job.workers()
            .units(
                ChainLog.stage(job.model(), flips, keep, kind.ending().gibbsSweeps()), this::chain);
  }

  static double bytesPerChain(Job job) {
    return 32.0 * job.model().variableCount() + 400;
  }

  /** One chain: LFQGS (Fig. 3), selection (Eq. 13), any settling, and one Gibbs sweep. */
  private ChainLog.Entry chain(int index, UniformRandomProvider random, BooleanSupplier stop) {
    boolean keeps =
        index < MOST_KEEPING_CHAINS && job.model().variableCount() <= MOST_VARIABLES_TO_KEEP;
    Walker.Outcome walk =
        kind.walker()
            .run(
                kind.start(index, random, stop),
                flips,
                keeps ? Math.min(keep, MOST_KEPT_A_CHAIN) : 0,
                Double.NEGATIVE_INFINITY,
                random,
                stop);
    return new ChainLog.Entry(kind.ending().finish(index, walk, random, stop), walk.lowest());
  }

  /** The mixture of all the sweeps (Eq. 14), and then Eq. 16 with the states for Eq. 15. */
  @Override
  public Finding finding(BooleanSupplier stop) {
    log.mark();
    weigh(log.chains(), stop);
    Weights weights = Weights.of(log.chains(), logSums);
    return new Finding(
        settings().withChains(logSums.length),
        keep == 0 ? weights.estimate(job.model()) : stratified(weights));
  }

  /** If it is stopped, the chains that were weighed before must do, or else the first few. */
  private void weigh(List<SweptChain> chains, BooleanSupplier stop) {
    MixtureDensity density = kind.ending().density();
    logSums =
        MixtureReduction.logSums(
                density,
                job.workers(),
                chains,
                stop,
                share -> job.workers().report("mixture density", share))
            .orElse(logSums);
    if (logSums.length == 0) {
      int few = Integer.highestOneBit(Math.min(chains.size(), Overlap.LEAST_CHAINS));
      logSums =
          MixtureReduction.logSums(
                  density, job.workers(), chains.subList(0, few), () -> false, share -> {})
              .orElseThrow();
    }
  }

  private Estimate stratified(Weights weights) {
    Strata strata =
        new Strata(
            job.model(), kind.ending().sites(), weights, log.halvesAfter(logSums.length), keep);
    Estimate found =
        strata.estimate(
            job.workers()
                .map(strata.states().size(), i -> kind.ending().weigh(strata.states().get(i))));
    Block block = kind.ending().cover().summed();
    if (block.size() == 0) {
      return found;
    }
    List<Draw> summed = found.get(Field.SAMPLES);
    Estimate noted =
        found
            .without(Field.SAMPLES)
            .note(
                "Summed out "
                    + block.size()
                    + " of "
                    + job.model().variableCount()
                    + " variables exactly.");
    return job.task() == Task.LOG_Z || summed.isEmpty()
        ? noted
        : Resampling.redrawn(
            noted,
            BlockDraws.complete(
                job,
                block,
                Lists.transform(summed, Draw::state),
                WeightedDraws.logWeights(summed)));
  }

  @Override
  public double closingWork(int chains) {
    return chains * (chains * pairCost + 2 * kind.ending().cover().summed().cost());
  }

  @Override
  public Settings settings() {
    return job.settings();
  }

  @Override
  public Unit<ChainLog.Entry> next() {
    return units.get();
  }

  @Override
  public boolean add(ChainLog.Entry entry) {
    log.add(entry);
    return true;
  }
}

package org.lfis.parallel.internal.largeflip;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.Optional;
import java.util.function.Supplier;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.MovePilots;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Stage;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.sampler.internal.flip.FlipKernels;
import org.lfis.weighting.internal.mixture.MixtureTiles;
import org.lfis.weighting.internal.mixture.SweptChain;
import org.lfis.weighting.internal.verdict.Overlap;

/** Fits the paper's N and T to a grant, for its own estimator and the stratified one. */
public final class LargeFlipEngine implements Engine {
  private static final int USUAL_CHAINS = 1000;
  private static final int MOST_CHAINS = 100_000;
  private static final double SHARE_FOR_MIXTURE = 0.25;

  // The flips of a chain for each variable: enough to come down, to find modes, and to spare.
  private static final double LEAST_FLIPS = 5;
  private static final double USUAL_FLIPS = 25;
  private static final double AMPLE_FLIPS = 100;

  /** A guided chain starts near a mode. */
  private static final double GUIDED_FLIPS = 2;

  private static final int USUAL_KEEP = 8192;
  private static final int KEPT_VALUES = 1 << 19;
  private static final int USUAL_SETTLING_SWEEPS = 3;

  private final Job job;
  private final boolean stratified;
  private final Supplier<LfisChains> chains;
  private final Supplier<Double> pairCost;

  private LargeFlipEngine(Job job, boolean stratified) {
    this.job = job;
    this.stratified = stratified;
    chains = Suppliers.memoize(() -> stratified ? LfisChains.strong(job) : LfisChains.plain(job));
    pairCost =
        Suppliers.memoize(
            () ->
                MixtureTiles.pairCost(
                    job.model(), job.beta(), chains.get().ending().sites().length));
  }

  public static Engine plain(Job job) {
    return new LargeFlipEngine(job, false);
  }

  /** With informed starts and a summed block; its best visited states are summed exactly. */
  public static Engine stratified(Job job) {
    Settings asked = job.settings();
    int variables = job.model().variableCount();
    int keep = asked.keep().orElse(Ints.constrainToRange(KEPT_VALUES / variables, 16, USUAL_KEEP));
    Job.requireHeap(keep * (12.0 * variables + 1200), keep + " kept states");
    // The chains of release 1.0.0 neither settled nor had a tuned Γ.
    boolean early = asked.settle().isEmpty() && ChainLog.holdsUnsettledChains(job.workers());
    Settings filled =
        asked.withKeep(keep).withSettle(asked.settle().orElse(early ? 0 : USUAL_SETTLING_SWEEPS));
    return new LargeFlipEngine(
        job.with(early || asked.moveSize().isPresent() ? filled : filled.withAutoMoveSize()), true);
  }

  private double chainWork(double flips) {
    return chains.get().overhead() + flips * chains.get().walker().flipCost();
  }

  @Override
  public double usualWork() {
    double ample = Math.max(USUAL_CHAINS, AMPLE_FLIPS * job.model().variableCount());
    return Math.min(USUAL_WORK, USUAL_CHAINS * (chainWork(ample) + USUAL_CHAINS * pairCost.get()));
  }

  @Override
  public int usualUnits() {
    return USUAL_CHAINS;
  }

  @Override
  public double entryWork() {
    return job.model().variableCount()
        * (Structure.COLD_SLOWNESS * Structure.BLOCK_PLANNING_COST
            + Overlap.LEAST_CHAINS * LEAST_FLIPS * FlipKernels.flipCost(job.model()));
  }

  /** Leaves work for Eq. 14, and for chains long enough to find modes. */
  @Override
  public Plan plan(Grant grant) {
    Settings asked = job.settings();
    if (asked.flips().isPresent()) {
      return plan(asked.flips().getAsLong(), USUAL_CHAINS);
    }
    double forChains = (1 - SHARE_FOR_MIXTURE) * grant.work();
    double usual =
        chainWork(
            (chains.get().guide().isPresent() ? GUIDED_FLIPS : USUAL_FLIPS)
                * job.model().variableCount());
    int count =
        asked
            .chains()
            .orElse(
                (int)
                    Math.max(
                        grant.units(Overlap.LEAST_CHAINS, 1),
                        Math.min(
                            forChains / usual,
                            Math.sqrt(SHARE_FOR_MIXTURE * grant.work() / pairCost.get()))));
    double each = Math.max(forChains / count / 4, forChains / count - chains.get().overhead());
    return plan(1 + (long) (each / chains.get().walker().flipCost()), count);
  }

  private Plan plan(long flips, int count) {
    int most =
        (int) Math.max(2, Math.min(MOST_CHAINS, Job.fitting(LfisPipeline.bytesPerChain(job))));
    return Plan.of(
        job.settings().withFlips(flips),
        chainWork((double) flips),
        job.settings().chains(),
        count,
        most);
  }

  @Override
  public Optional<Plan> stored() {
    int count = (int) job.workers().recall("lfis chains").orElse(USUAL_CHAINS);
    return job.workers().storedKeys(SweptChain.STAGE).stream()
        .map(key -> Stage.numbersIn(key)[0])
        .max(Long::compare)
        .map(flips -> plan(flips, count))
        .map(
            plan ->
                MovePilots.recalled(job)
                    .map(move -> plan.with(plan.settings().withMoveSize(move)))
                    .orElse(plan));
  }

  @Override
  public Series<?> start(Plan plan) {
    Job.requireHeap(plan.units() * LfisPipeline.bytesPerChain(job), plan.units() + " chains");
    return new LfisPipeline(
        chains.get().of(plan),
        stratified ? plan.settings().keep().orElseThrow() : 0,
        pairCost.get());
  }
}

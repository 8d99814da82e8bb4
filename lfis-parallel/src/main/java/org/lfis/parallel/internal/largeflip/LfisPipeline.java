package org.lfis.parallel.internal.largeflip;

import com.google.common.base.Stopwatch;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.sampler.internal.chain.LowestStates;
import org.lfis.sampler.internal.chain.Walker;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.mixture.Weights;
import org.lfis.weighting.internal.verdict.Incident;

/** Large-Flip Importance Sampling, from top to bottom as in the paper's Sections 4 and 5. */
public final class LfisPipeline {

  private static final int MOST_KEPT_A_CHAIN = 256;

  /** Bounds a checkpoint, which holds what each chain kept. */
  private static final int MOST_KEEPING_CHAINS = 2048;

  /** Beyond this, copying each new low state costs far more than the flip that found it. */
  private static final int MOST_VARIABLES_TO_KEEP = 10_000;

  /**
   * The pipeline up to the weights.
   *
   * @param halves the best visited states of the even and of the odd chains
   * @param whole false when the chains were cut short, which no settings repeat
   */
  record Weighed(Settings settings, Weights weights, List<LowestStates> halves, boolean whole) {
    Finding finding(Estimate estimate) {
      return new Finding(settings, estimate.diagnosedIf(!whole, Incident.NO_WHOLE_CHAIN));
    }
  }

  private final Job job;
  private final LfisChains kind;
  private final LfisPlan plan;
  private final int keep;

  /** Each half of the chains keeps up to {@code keep} of its best visited states. */
  LfisPipeline(LfisChains kind, int keep) {
    this.kind = kind;
    this.keep = keep;
    job = kind.job();
    plan = LfisPlan.of(kind);
  }

  /** The paper's estimator: Eq. 16, with the weighted states that Eq. 15 averages over. */
  public static Finding solve(Job job) {
    Weighed run = new LfisPipeline(LfisChains.plain(job), 0).weigh();
    return run.finding(run.weights().estimate(job.model()));
  }

  /** N independent chains, and then the mixture of all their sweeps (Eq. 14), wave by wave. */
  Weighed weigh() {
    Job.requireHeap(plan.chains() * LfisPlan.bytesPerChain(job), plan.chains() + " chains");
    ChainLog log = new ChainLog(job.model(), keep);
    Waves waves = new Waves(kind, plan);
    double[] logSums = {};
    boolean whole = true;
    for (int goal = waves.first(); goal > logSums.length; ) {
      int before = logSums.length;
      Stopwatch clock = Stopwatch.createStarted();
      whole = extend(log, goal, waves.chainsUntil(goal));
      double walked = seconds(clock);
      int count = log.chains().size();
      if (count == before) {
        break;
      }
      logSums = MixtureSums.mostThatFit(kind, log.chains(), logSums);
      job.workers().showEstimate(Weights.of(log.chains(), logSums).logZ());
      goal =
          whole && logSums.length == count && !job.mustStop()
              ? waves.next(count, walked / (count - before), seconds(clock) - walked)
              : 0;
    }
    Settings done = job.settings().withChains(logSums.length).withFlips(plan.flips());
    return new Weighed(
        done, Weights.of(log.chains(), logSums), log.halvesAfter(logSums.length), whole);
  }

  private static double seconds(Stopwatch clock) {
    return clock.elapsed(TimeUnit.NANOSECONDS) * 1e-9;
  }

  /** Runs chains until the log has so many; false if it had to take ones that were cut short. */
  private boolean extend(ChainLog log, int goal, Deadline deadline) {
    int before = log.chains().size();
    AtomicInteger seen = new AtomicInteger();
    // A stage counts from chain 0, so those of earlier waves are passed over.
    Workers.Batch<Optional<ChainLog.Entry>> batch =
        job.workers()
            .run(
                ChainLog.stage(job.model(), plan.flips(), keep, kind.ending().gibbsSweeps()),
                plan.chains(),
                deadline,
                (index, random, stop) ->
                    index < before ? Optional.empty() : Optional.of(chain(index, random, stop)),
                entry -> {
                  if (seen.incrementAndGet() > before) {
                    log.add(entry.orElseThrow());
                  }
                  return seen.get() < goal;
                });
    boolean whole = !log.chains().isEmpty();
    if (!whole) {
      batch.cutShort().forEach(entry -> log.add(entry.orElseThrow()));
    }
    log.mark();
    return whole;
  }

  /** One chain: LFQGS (Fig. 3), selection (Eq. 13), any settling, and one Gibbs sweep. */
  private ChainLog.Entry chain(int index, UniformRandomProvider random, BooleanSupplier stop) {
    Model model = job.model();
    boolean keeps = index < MOST_KEEPING_CHAINS && model.variableCount() <= MOST_VARIABLES_TO_KEEP;
    Walker.Outcome walk =
        kind.walker()
            .run(
                kind.start(index, random, stop),
                plan.flips(),
                keeps ? Math.min(keep, MOST_KEPT_A_CHAIN) : 0,
                Double.NEGATIVE_INFINITY,
                random,
                stop);
    return new ChainLog.Entry(kind.ending().finish(index, walk, random, stop), walk.lowest());
  }
}

package org.lfis.parallel.internal.largeflip;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.sampler.internal.chain.LowestStates;
import org.lfis.sampler.internal.chain.Sweep;
import org.lfis.sampler.internal.chain.Walker;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.mixture.SweptChain;
import org.lfis.weighting.internal.mixture.Weights;
import org.lfis.weighting.internal.verdict.Incident;

/** Large-Flip Importance Sampling, from top to bottom as in the paper's Sections 4 and 5. */
public final class LfisPipeline {
  private static final double SHARE_FOR_CHAINS = 0.7;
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

  /** N independent chains, and then the mixture of all their sweeps (Eq. 14). */
  Weighed weigh() {
    Job.requireHeap(plan.chains() * LfisPlan.bytesPerChain(job), plan.chains() + " chains");
    ChainLog log = new ChainLog(job.model(), keep);
    Workers.Batch<ChainLog.Entry> batch =
        job.workers()
            .run(
                ChainLog.stage(job.model(), plan.flips(), keep),
                plan.chains(),
                job.deadline().share(SHARE_FOR_CHAINS),
                this::chain,
                entry -> {
                  log.add(entry);
                  MixtureSums.showEarlyEstimate(kind, log.chains());
                  return true;
                });
    if (batch.completed() == 0) {
      batch.cutShort().forEach(log::add);
    }
    Weights weights = Weights.of(log.chains(), MixtureSums.mostThatFit(kind, log.chains()));
    int count = weights.chains().size();
    Settings done =
        job.settings().withChains(count).withFlips(plan.flips()).withMoveSize(kind.move());
    return new Weighed(done, weights, log.halvesAfter(count), batch.completed() > 0);
  }

  /** One chain: LFQGS (Fig. 3), selection (Eq. 13) and one Gibbs sweep. */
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
    int[] parent = kind.settle(walk.selected(), random);
    Sweep sweep = new Sweep(model, job.beta(), kind.sites());
    int[] swept = sweep.draw(parent, random);
    double own = sweep.logDensity(model.newState(parent), swept, Double.NEGATIVE_INFINITY);
    return new ChainLog.Entry(
        new SweptChain(parent, kind.weigh(swept), own, walk.flips()), walk.lowest());
  }
}

package org.lfis.parallel.internal.chains;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Stage;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.sampler.internal.chain.MarkovChain;
import org.lfis.sampler.internal.chain.TimeAverages;
import org.lfis.weighting.internal.average.ChainAverages;
import org.lfis.weighting.internal.verdict.Incident;

/** Gibbs sampling (Eq. 4) or the N-Fold Way (Fig. 1), as independent chains. */
public final class ChainAveraging implements Solver {
  private static final int USUAL_CHAINS = 32;
  private static final int MOST_CHAINS = 256;
  private static final int DRAWS_PER_CHAIN = 32;
  private static final int DRAWS_FOR_PAIRS = 256;
  private static final long MOST_TRIAL_FLIPS = 1 << 20;
  private static final double SHARE_FOR_TRIAL = 0.03;

  @Override
  public Finding solve(Job job) {
    boolean optimizing = job.task() == Task.OPTIMUM;
    double beta = optimizing ? ChainOptimization.beta(job, ChainOptimization.COOL) : job.beta();
    Settings settings = job.settings().withBeta(beta);
    MarkovChain chain =
        settings.method() == Method.GIBBS
            ? MarkovChain.gibbs(job.model(), beta)
            : MarkovChain.nFoldWay(job.model(), beta, settings.rates(), settings.vector());
    return optimizing
        ? ChainOptimization.run(job, chain.asWalker(), settings)
        : average(job, chain, settings);
  }

  private static Finding average(Job job, MarkovChain chain, Settings settings) {
    Model model = job.model();
    ChainBudget budget = ChainBudget.of(job, nanosPerFlip(job, chain), USUAL_CHAINS, MOST_CHAINS);
    int wanted = Math.max(DRAWS_PER_CHAIN, settings.resample().orElse(0) / USUAL_CHAINS);
    int draws = job.task() == Task.SAMPLES ? wanted : settings.pairs() ? DRAWS_FOR_PAIRS : 0;
    Job.requireHeap(
        (double) draws * budget.chains() * (8.0 * model.variableCount() + 128), "keeping samples");
    ChainAverages averages = new ChainAverages(model, job.observables().size());
    Workers.Batch<Optional<TimeAverages>> batch =
        job.workers()
            .run(
                new Stage<>(
                    "chains",
                    "flips " + budget.flips() + ", draws " + draws,
                    ChainAveraging::write,
                    ChainAveraging::read),
                budget.chains(),
                job.deadline(),
                (index, random, stop) ->
                    chain.run(
                        model.start(random),
                        budget.flips(),
                        draws,
                        job.observables(),
                        random,
                        stop),
                outcome -> {
                  outcome.ifPresent(averages::add);
                  return true;
                });
    boolean whole = batch.completed() > 0;
    if (!whole) {
      batch.cutShort().forEach(outcome -> outcome.ifPresent(averages::add));
    }
    return new Finding(
        settings
            .withChains(whole ? batch.completed() : batch.cutShort().size())
            .withFlips(budget.flips()),
        averages.estimate().diagnosedIf(!whole, Incident.NO_WHOLE_AVERAGE));
  }

  /** Where the clock sizes the chains, a trial on every thread measures what a flip costs now. */
  private static double nanosPerFlip(Job job, MarkovChain chain) {
    if (!job.deadline().limited() || job.settings().flips().isPresent()) {
      return chain.nanosPerFlip();
    }
    Job trial = job.with(job.settings(), job.deadline().share(SHARE_FOR_TRIAL));
    long[] flips = new long[job.workers().threads()];
    long start = System.nanoTime();
    job.workers()
        .forEach(
            flips.length,
            thread -> {
              UniformRandomProvider random = job.workers().stream("timing");
              flips[thread] =
                  chain
                      .run(
                          job.model().start(random),
                          MOST_TRIAL_FLIPS,
                          0,
                          job.observables(),
                          random,
                          trial::mustStop)
                      .map(TimeAverages::flips)
                      .orElse(0L);
            });
    return (System.nanoTime() - start) / (1 + Arrays.stream(flips).average().orElseThrow());
  }

  private static void write(DataOutput out, Optional<TimeAverages> outcome) throws IOException {
    out.writeBoolean(outcome.isPresent());
    if (outcome.isEmpty()) {
      return;
    }
    TimeAverages chain = outcome.get();
    out.writeInt(chain.draws().size());
    for (int[] state : chain.draws()) {
      Stage.writeInts(out, state);
    }
    out.writeLong(chain.flips());
    Stage.writeDoubles(out, chain.marginals());
    out.writeDouble(chain.meanEnergy());
    out.writeDouble(chain.energyVariance());
    Stage.writeDoubles(out, chain.expectations());
    Stage.writeDoubles(out, chain.drawWeights());
  }

  private static Optional<TimeAverages> read(DataInput in) throws IOException {
    if (!in.readBoolean()) {
      return Optional.empty();
    }
    List<int[]> draws = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      draws.add(Stage.readInts(in));
    }
    return Optional.of(
        new TimeAverages(
            in.readLong(),
            Stage.readDoubles(in),
            in.readDouble(),
            in.readDouble(),
            Stage.readDoubles(in),
            draws,
            Stage.readDoubles(in)));
  }
}

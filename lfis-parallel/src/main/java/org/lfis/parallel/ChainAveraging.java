package org.lfis.parallel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.lfis.model.Model;
import org.lfis.model.internal.Maths;
import org.lfis.model.internal.Models;
import org.lfis.sampler.internal.MarkovChain;
import org.lfis.sampler.internal.TimeAverages;

/**
 * Averages over independent Markov chains from uniform starts. Errors come from the spread between
 * chains, and the status from how much of the variance lies between them and not within.
 */
final class ChainAveraging {
  private static final int USUAL_CHAINS = 32;
  private static final int MOST_CHAINS = 256;
  private static final int DRAWS_PER_CHAIN = 32;

  /** With fewer, the standard error is itself too uncertain. */
  private static final int FEWEST_TRUSTED_CHAINS = 16;

  /** One over the fewest independent samples that a chain must be worth. */
  private static final double LARGEST_BETWEEN_SHARE = 0.05;

  /** A chain's bias is of the order of that share, and the error falls as √(share / chains). */
  private static final double LARGEST_SHARE_TIMES_CHAINS = 4;

  /** Differences of energy below this, relative to the energy, are rounding. */
  private static final double ENERGY_ROUNDING = 1e-7;

  private final Job job;
  private final Model model;
  private final RunningMoments[] marginals;
  private final RunningMoments[] expectations;
  private final RunningMoments meanEnergy = new RunningMoments();
  private final RunningMoments energyVariance = new RunningMoments();
  private final List<Sample> samples = new ArrayList<>();
  private int chainsSeen;
  private int allowedChains;
  private boolean everyChainMoved = true;
  private long updates;

  private ChainAveraging(Job job) {
    this.job = job;
    model = job.model();
    marginals = moments(Arrays.stream(Models.domainSizes(model)).sum());
    expectations = moments(job.observables().size());
  }

  private static RunningMoments[] moments(int count) {
    return Stream.generate(RunningMoments::new).limit(count).toArray(RunningMoments[]::new);
  }

  static Result.Builder solve(Job job, Method method, DoubleFunction<MarkovChain> chainAtBeta) {
    boolean optimizing = job.task() == Task.OPTIMUM;
    double beta = optimizing ? ChainOptimization.beta(job, ChainOptimization.COOL) : job.beta();
    Settings settings = job.settings().withMethod(method).withBeta(beta);
    MarkovChain chain = chainAtBeta.apply(beta);
    return optimizing
        ? ChainOptimization.run(job, chain.asWalker(), settings)
        : new ChainAveraging(job).average(chain, settings);
  }

  private Result.Builder average(MarkovChain chain, Settings settings) {
    ChainBudget budget = ChainBudget.of(job, chain.nanosPerFlip(), USUAL_CHAINS, MOST_CHAINS);
    int wanted = Math.max(DRAWS_PER_CHAIN, settings.resample().orElse(0) / USUAL_CHAINS);
    int draws = job.task() == Task.SAMPLES ? wanted : 0;
    Job.requireHeap(
        (double) draws * budget.chains() * (8.0 * model.variableCount() + 128), "keeping samples");
    Stage<Optional<TimeAverages>> stage =
        new Stage<>(
            "chains",
            "flips " + budget.flips() + ", draws " + draws,
            ChainAveraging::write,
            ChainAveraging::read);
    Workers.Batch<Optional<TimeAverages>> batch =
        job.workers()
            .run(
                stage,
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
                this::record);
    if (batch.completed() == 0) {
      batch.cutShort().forEach(this::record);
    }
    Result.Builder result =
        new Result.Builder(
            settings.withChains(chainsSeen).withFlips(budget.flips()), Status.UNCONVERGED);
    if (allowedChains == 0) {
      return result.warn(
          "No chain found an allowed state, which does not prove that there is none. "
              + "Try the auto or the exact method.");
    }
    if (batch.completed() == 0) {
      result.warn("No chain ran to its end, so the settings do not repeat this result.");
    }
    addEstimates(result);
    addDiagnosis(result);
    return result;
  }

  private boolean record(Optional<TimeAverages> outcome) {
    chainsSeen++;
    outcome.ifPresent(this::add);
    return true;
  }

  private void add(TimeAverages chain) {
    allowedChains++;
    updates += chain.flips();
    everyChainMoved &= chain.flips() >= model.variableCount();
    for (int i = 0; i < marginals.length; i++) {
      marginals[i].add(chain.marginals()[i]);
    }
    for (int i = 0; i < expectations.length; i++) {
      expectations[i].add(chain.expectations()[i]);
    }
    meanEnergy.add(chain.meanEnergy());
    energyVariance.add(chain.energyVariance());
    for (int i = 0; i < chain.draws().size(); i++) {
      int[] state = chain.draws().get(i);
      samples.add(new Sample(state, model.energy(state), Maths.log(chain.drawWeights()[i])));
    }
  }

  private void addEstimates(Result.Builder result) {
    double[][] byVariable = new double[model.variableCount()][];
    int slot = 0;
    for (int variable = 0; variable < byVariable.length; variable++) {
      byVariable[variable] = new double[model.domainSize(variable)];
      for (int value = 0; value < byVariable[variable].length; value++) {
        byVariable[variable][value] = Math.min(1, marginals[slot++].mean());
      }
    }
    // A value rarer than one in all the sweeps may never have been seen.
    double error = Math.min(0.5, model.variableCount() / (double) updates);
    // Student's t at 4 σ, to first order: an error from few chains is itself uncertain.
    double widening = 1 + 4.25 / (allowedChains - 1);
    for (RunningMoments marginal : marginals) {
      error = Math.max(error, widening * marginal.standardError());
    }
    result
        .updates(updates)
        .samples(samples)
        .marginals(byVariable)
        .marginalError(error)
        .meanEnergy(meanEnergy.mean())
        .meanEnergyError(widening * meanEnergy.standardError())
        .energyVariance(energyVariance.mean() + (allowedChains > 1 ? meanEnergy.variance() : 0))
        .expectations(Arrays.stream(expectations).map(RunningMoments::mean).toList());
  }

  /** The largest share of any quantity's variance that lies between the chains' means. */
  private double betweenShare() {
    double rounding = ENERGY_ROUNDING * meanEnergy.mean();
    double between = meanEnergy.variance();
    double share = between > rounding * rounding ? between / (between + energyVariance.mean()) : 0;
    for (RunningMoments marginal : marginals) {
      double total = marginal.mean() * (1 - marginal.mean());
      share = Math.max(share, total > 1e-12 ? marginal.variance() / total : 0);
    }
    return Math.min(1, share);
  }

  private void addDiagnosis(Result.Builder result) {
    double share = betweenShare();
    if (allowedChains > 1) {
      result.effectiveSampleSize(
          Math.max(1, Math.min(allowedChains / Math.max(share, 1e-300), (double) updates)));
    }
    if (allowedChains < FEWEST_TRUSTED_CHAINS) {
      result.warn("Convergence cannot be judged from fewer than 16 chains. Run more of them.");
    } else if (!everyChainMoved) {
      result.warn("Some chains made fewer flips than there are variables. Try the auto method.");
    } else if (share
        > Math.min(LARGEST_BETWEEN_SHARE, LARGEST_SHARE_TIMES_CHAINS / allowedChains)) {
      result.warn(
          "The chains disagree, so they have not mixed and the averages may be far off. "
              + "Give them more flips, or try the auto method.");
    } else if (result.warnings.isEmpty()) {
      result.status = Status.CONVERGED;
    }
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

package org.lfis.weighting.internal.average;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.chain.TimeAverages;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.estimate.Tables;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Mixing;

/** Averages over independent Markov chains, with errors from the spread between them. */
public final class ChainAverages {
  /** Differences of energy below this, relative to the energy, are rounding. */
  private static final double ENERGY_ROUNDING = 1e-7;

  private final Model model;
  private final RunningMoments[] marginals;
  private final RunningMoments[] expectations;
  private final RunningMoments meanEnergy = new RunningMoments();
  private final RunningMoments energyVariance = new RunningMoments();
  private final List<Draw> samples = new ArrayList<>();
  private int chains;
  private boolean everyChainMoved = true;
  private long updates;

  public ChainAverages(Model model, int observables) {
    this.model = model;
    marginals = moments(Arrays.stream(Models.domainSizes(model)).sum());
    expectations = moments(observables);
  }

  private static RunningMoments[] moments(int count) {
    return Stream.generate(RunningMoments::new).limit(count).toArray(RunningMoments[]::new);
  }

  public void add(TimeAverages chain) {
    chains++;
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
      samples.add(new Draw(state, model.energy(state), Maths.log(chain.drawWeights()[i])));
    }
  }

  /** Without a chain it holds nothing but that diagnosis. */
  public Estimate estimate() {
    if (chains == 0) {
      return Estimate.of(Basis.SAMPLED).diagnosed(Incident.CHAINS_FOUND_NOTHING);
    }
    double[][] byVariable = new double[model.variableCount()][];
    int slot = 0;
    for (int variable = 0; variable < byVariable.length; variable++) {
      byVariable[variable] = new double[model.domainSize(variable)];
      for (int value = 0; value < byVariable[variable].length; value++) {
        byVariable[variable][value] = Math.min(1, marginals[slot++].mean());
      }
    }
    // A value rarer than one in all the sweeps may never have been seen.
    double unseen = Math.min(0.5, model.variableCount() / (double) updates);
    double error = unseen;
    // Student's t at 4 σ, to first order: an error from few chains is itself uncertain.
    double widening = 1 + 4.25 / (chains - 1);
    for (RunningMoments marginal : marginals) {
      error = Math.max(error, widening * marginal.standardError());
    }
    double share = betweenShare();
    Function<RunningMoments, Measured> measured =
        means -> new Measured(means.mean(), widening * means.standardError());
    return Estimate.of(Basis.SAMPLED)
        .with(Field.UPDATES, updates)
        .with(Field.SAMPLES, List.copyOf(samples))
        .with(Field.MARGINALS, new Tables<>(byVariable, error))
        .with(Field.UNSEEN, unseen)
        .with(Field.MEAN_ENERGY, measured.apply(meanEnergy))
        .with(
            Field.ENERGY_VARIANCE,
            new Measured(
                energyVariance.mean() + (chains > 1 ? meanEnergy.variance() : 0),
                widening * energyVariance.standardError() + meanEnergy.variance()))
        .with(Field.EXPECTATIONS, Arrays.stream(expectations).map(measured).toList())
        .with(
            Field.EFFECTIVE_SIZE,
            chains > 1
                ? Math.max(1, Math.min(chains / Math.max(share, 1e-300), (double) updates))
                : Double.NaN)
        .diagnosed(new Mixing(chains, everyChainMoved, share));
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
}

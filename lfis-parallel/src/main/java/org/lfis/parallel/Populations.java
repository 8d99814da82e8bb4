package org.lfis.parallel;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lfis.model.Model;
import org.lfis.model.internal.Maths;
import org.lfis.model.internal.Models;

/** The mean of independent unbiased estimates of Z, and its error from their spread. */
record Populations(int count, double logZ, double error, double effectiveCount) {
  static final int LEAST = 8;
  private static final double LEAST_EFFECTIVE_SHARE = 0.25;
  private static final double LARGEST_TRUSTED_ERROR = 0.1;

  /** Populations that agree to the last digit still cannot see what they all missed. */
  private static final double LEAST_ERROR = 1e-6;

  static double logMean(double[] logEstimates, int count) {
    return Maths.logSum(logEstimates, count) - Maths.log(count);
  }

  static Populations of(double[] logEstimates) {
    int count = logEstimates.length;
    double logZ = logMean(logEstimates, count);
    double squares = 0;
    for (double logEstimate : logEstimates) {
      double deviation = Maths.exp(logEstimate - logZ) - 1;
      squares += deviation * deviation;
    }
    double effectiveCount = count / (1 + squares / count);
    // The estimates lean right, so few of them understate their own spread.
    double error = (1 + 6 / effectiveCount) * Math.sqrt(squares / count / (count - 1));
    return new Populations(count, logZ, Math.max(LEAST_ERROR, error), effectiveCount);
  }

  /** Fills in ln Z with its error, trace and status, from at least one estimate. */
  static void judge(Result.Builder found, double[] logEstimates, String advice) {
    Populations all = of(logEstimates);
    found.logZ(all.logZ);
    if (all.logZ == Double.NEGATIVE_INFINITY) {
      found.warn("No allowed state was found, but Z = 0 is not proven. " + advice);
      return;
    }
    List<Result.TracePoint> trace = new ArrayList<>();
    for (int done = all.count; done > 0; done -= 1 + done / 8) {
      trace.add(0, new Result.TracePoint(done, logMean(logEstimates, done)));
    }
    found.standardError(all.error).effectiveSampleSize(all.effectiveCount).trace(trace);
    if (all.count < LEAST) {
      found.warn(
          "The error cannot be judged from fewer than "
              + LEAST
              + " populations. Allow more, or more time.");
    } else if (all.effectiveCount < Math.min(LEAST_EFFECTIVE_SHARE * all.count, 100)
        || all.error > LARGEST_TRUSTED_ERROR) {
      found.warn(
          "A few populations carry most of the weight, so ln Z is probably too low. " + advice);
    } else {
      found.status = Status.CONVERGED;
    }
  }

  /** Adds the populations' states, each weighted by its population's Ẑ. */
  static void addSamples(Result.Builder found, Job job, List<Population> populations) {
    List<Sample> samples = new ArrayList<>();
    int draws = 0;
    for (Population population : populations) {
      draws = Math.max(draws, population.states().size());
      for (int[] state : population.states()) {
        samples.add(new Sample(state, job.model().energy(state), population.logZ()));
      }
    }
    if (job.task() == Task.MARGINALS && draws > 0) {
      addAverageErrors(found, job.model(), samples, draws);
    }
    found.samples(samples);
  }

  /**
   * The errors of ratio estimates, from the spread between populations of {@code draws} samples.
   */
  private static void addAverageErrors(
      Result.Builder found, Model model, List<Sample> samples, int draws) {
    List<List<Sample>> populations = Lists.partition(samples, draws);
    int count = populations.size();
    double[] logWeights = populations.stream().mapToDouble(p -> p.get(0).logWeight()).toArray();
    double total = Maths.logSum(logWeights, count);
    int[] sizes = Models.domainSizes(model);
    int energy = Arrays.stream(sizes).sum();
    double[][] averages = new double[count][energy + 1];
    double[] weights = Arrays.stream(logWeights).map(w -> Maths.exp(w - total)).toArray();
    for (int p = 0; p < count; p++) {
      for (Sample sample : populations.get(p)) {
        int[] state = sample.state();
        for (int variable = 0, first = 0; variable < state.length; first += sizes[variable++]) {
          averages[p][first + state[variable]] += 1.0 / draws;
        }
        averages[p][energy] += sample.energy() / draws;
      }
    }
    double[] errors = new double[energy + 1];
    for (int k = 0; k < errors.length; k++) {
      double mean = 0;
      for (int p = 0; p < count; p++) {
        mean += weights[p] * averages[p][k];
      }
      double squares = 0;
      for (int p = 0; p < count; p++) {
        double term = weights[p] * (averages[p][k] - mean);
        squares += term * term;
      }
      errors[k] = count > 1 ? Math.sqrt(squares * count / (count - 1)) : Double.NaN;
    }
    found
        .meanEnergyError(errors[energy])
        // A value that no draw took may still be as likely as one draw.
        .marginalError(Arrays.stream(errors, 0, energy).reduce(1.0 / samples.size(), Math::max));
  }
}

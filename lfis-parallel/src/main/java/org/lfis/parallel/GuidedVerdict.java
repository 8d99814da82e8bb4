package org.lfis.parallel;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lfis.model.Model;
import org.lfis.model.internal.Maths;
import org.lfis.model.internal.Models;

/** The estimate, errors and status of independent guided populations. */
final class GuidedVerdict {
  private static final int LEAST_POPULATIONS = 8;
  private static final double LEAST_EFFECTIVE_SHARE = 0.25;
  private static final double LARGEST_TRUSTED_ERROR = 0.1;

  /** Populations that agree to the last digit still cannot see what they all dropped. */
  private static final double LEAST_ERROR = 1e-6;

  private record Mean(double logZ, double error, double effectiveCount) {}

  private GuidedVerdict() {}

  static double logMean(double[] logEstimates, int count) {
    return Maths.logSum(logEstimates, count) - Maths.log(count);
  }

  private static Mean mean(double[] logEstimates) {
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
    return new Mean(logZ, Math.max(LEAST_ERROR, error), effectiveCount);
  }

  /** Fills in ln Z and the status; the trials come from much smaller populations. */
  static void judge(Result.Builder found, double[] logEstimates, double[] ownTrial, List<double[]> trials, double logBound) {
    int count = logEstimates.length;
    if (count == 0) {
      return;
    }
    Mean main = mean(logEstimates);
    found.logZ(main.logZ());
    if (main.logZ() == Double.NEGATIVE_INFINITY) {
      found.warn("No allowed state was found, but Z = 0 is not proven. Try more chains or a larger max-table.");
      return;
    }
    List<Result.TracePoint> trace = new ArrayList<>();
    for (int done = 1; done < count; done += 1 + done / 8) {
      trace.add(new Result.TracePoint(done, logMean(logEstimates, done)));
    }
    trace.add(new Result.TracePoint(count, main.logZ()));
    found.standardError(main.error()).effectiveSampleSize(main.effectiveCount()).trace(trace);
    boolean meetsBound = logBound - main.logZ() < LEAST_ERROR;
    if (count < LEAST_POPULATIONS) {
      found.warn("Too few populations finished to judge the error. Allow more time or populations.");
    } else if (main.effectiveCount() < Math.min(LEAST_EFFECTIVE_SHARE * count, 100)
        || main.error() > LARGEST_TRUSTED_ERROR) {
      found.warn("A few populations carry most of the weight, so ln Z is probably too low. Try more chains, more time or a larger max-table.");
    } else if (!meetsBound && contradicts(ownTrial, trials, main)) {
      found.warn("Smaller populations or another guide give another answer. Try more chains or a larger max-table.");
    } else {
      found.status = Status.CONVERGED;
    }
  }

  /**
   * No guide may find more mass. A noisy trial may find less by chance; but when populations all
   * agree and smaller ones steadily found less, larger ones might find more again.
   */
  private static boolean contradicts(double[] ownTrial, List<double[]> trials, Mean main) {
    return ownTrial.length < LEAST_POPULATIONS
        || trials.stream().anyMatch(trial -> trial.length > 1 && errorsAbove(mean(trial), main) > 4)
        || (main.error() < 1e-3 && errorsAbove(mean(ownTrial), main) < -4 && main.logZ() - mean(ownTrial).logZ() > 0.01);
  }

  private static double errorsAbove(Mean a, Mean b) {
    return (a.logZ() - b.logZ()) / Math.sqrt(a.error() * a.error() + b.error() * b.error());
  }

  /** The errors of ratio estimates, from the spread between populations of {@code draws} samples. */
  static void addAverageErrors(Result.Builder found, Model model, List<Sample> samples, int draws) {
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
    found.meanEnergyError(errors[energy]).marginalError(Arrays.stream(errors, 0, energy).max().orElse(0));
  }
}

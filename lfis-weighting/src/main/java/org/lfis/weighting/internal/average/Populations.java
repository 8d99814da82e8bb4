package org.lfis.weighting.internal.average;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.CurvePoint;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.estimate.Tables;
import org.lfis.weighting.internal.verdict.Spread;

/** The mean of independent unbiased estimates of Z, and its error from their spread. */
public final class Populations {
  /** Populations that agree to the last digit still cannot see what they all missed. */
  public static final double LEAST_ERROR = 1e-6;

  private static final double DRAWS_ALIKE = 2;

  private Populations() {}

  public static double logMean(double[] logEstimates, int count) {
    return Maths.logSum(logEstimates, count) - Maths.log(count);
  }

  /** The running mean, at ever wider steps, on top of an exact part. */
  public static List<CurvePoint> trace(double[] logEstimates, double logExact) {
    List<CurvePoint> trace = new ArrayList<>();
    for (int done = logEstimates.length; done > 0; done -= 1 + done / 8) {
      trace.add(0, new CurvePoint(done, Maths.logAdd(logExact, logMean(logEstimates, done))));
    }
    return trace;
  }

  /** The estimates lean right, so few of them understate their own spread. */
  public static double widening(double effectiveCount) {
    return 1 + 6 / effectiveCount;
  }

  public static Spread spread(double[] logEstimates, String advice) {
    int count = logEstimates.length;
    double logZ = logMean(logEstimates, count);
    double squares = 0;
    for (double logEstimate : logEstimates) {
      double deviation = Maths.exp(logEstimate - logZ) - 1;
      squares += deviation * deviation;
    }
    double effectiveCount = count / (1 + squares / count);
    double error = widening(effectiveCount) * Math.sqrt(squares / count / (count - 1));
    return new Spread(count, logZ, Math.max(LEAST_ERROR, error), effectiveCount, advice);
  }

  /** ln Z with its error and trace, from at least one estimate. */
  public static Estimate estimate(double[] logEstimates, String advice) {
    Spread all = spread(logEstimates, advice);
    Estimate found =
        Estimate.of(Basis.SAMPLED)
            .with(Field.LOG_Z, new Measured(all.logZ(), all.error()))
            .diagnosed(all);
    return all.logZ() == Double.NEGATIVE_INFINITY
        ? found
        : found
            .with(Field.EFFECTIVE_SIZE, all.effectiveCount())
            .with(Field.TRACE, trace(logEstimates, Double.NEGATIVE_INFINITY));
  }

  /** Adds the populations' states, each weighted by its population's Ẑ. */
  public static Estimate withSamples(
      Estimate found, Model model, List<Population> populations, boolean errors) {
    List<Draw> samples = new ArrayList<>();
    int draws = 0;
    for (Population population : populations) {
      draws = Math.max(draws, population.states().size());
      for (int[] state : population.states()) {
        samples.add(new Draw(state, model.energy(state), population.logZ()));
      }
    }
    return (errors && draws > 0 ? withAverageErrors(found, model, samples, draws) : found)
        .with(Field.SAMPLES, samples);
  }

  /**
   * The errors of ratio estimates, from the spread between populations of {@code draws} samples.
   */
  private static Estimate withAverageErrors(
      Estimate found, Model model, List<Draw> samples, int draws) {
    List<List<Draw>> populations = Lists.partition(samples, draws);
    int count = populations.size();
    double[] logWeights = populations.stream().mapToDouble(p -> p.get(0).logWeight()).toArray();
    double total = Maths.logSum(logWeights, count);
    int[] sizes = Models.domainSizes(model);
    int energy = Arrays.stream(sizes).sum();
    double[][] averages = new double[count][energy + 2];
    List<Draw> all = WeightedDraws.normalised(samples);
    double centre = WeightedDraws.mean(all, Draw::energy);
    double[] weights = Arrays.stream(logWeights).map(w -> Maths.exp(w - total)).toArray();
    for (int p = 0; p < count; p++) {
      for (Draw sample : populations.get(p)) {
        int[] state = sample.state();
        for (int variable = 0, first = 0; variable < state.length; first += sizes[variable++]) {
          averages[p][first + state[variable]] += 1.0 / draws;
        }
        averages[p][energy] += sample.energy() / draws;
        averages[p][energy + 1] += (sample.energy() - centre) * (sample.energy() - centre) / draws;
      }
    }
    double effectiveCount = 1 / Arrays.stream(weights).map(weight -> weight * weight).sum();
    double[] errors = new double[energy + 2];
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
      errors[k] =
          count > 1
              ? widening(effectiveCount) * Math.sqrt(squares * count / (count - 1))
              : Double.NaN;
    }
    // A value that no draw took may still be as likely as a few draws, which are not independent.
    double unseen = DRAWS_ALIKE / (effectiveCount * draws);
    return found
        .orElse(Field.MEAN_ENERGY, new Measured(centre, errors[energy]))
        .orElse(
            Field.ENERGY_VARIANCE,
            new Measured(
                WeightedDraws.mean(
                    all, draw -> (draw.energy() - centre) * (draw.energy() - centre)),
                errors[energy + 1]))
        .with(Field.UNSEEN, unseen)
        .with(
            Field.MARGINALS,
            new Tables<>(
                WeightedDraws.marginals(all, model),
                Arrays.stream(errors, 0, energy).reduce(unseen, Math::max)));
  }
}

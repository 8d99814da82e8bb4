package org.lfis.weighting.internal.average;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lfis.model.internal.math.Maths;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;

/**
 * The energy's mean and variance over independent populations, each weighted by its Ẑ. The errors
 * are the jackknife's, which takes in that ln Z and the energy err together.
 *
 * @param draws about how many independent states one population holds
 */
public record EnergyMoments(
    double beta, double[] logZ, double[] means, double[] variances, double draws) {

  public static Estimate removedFrom(Estimate found) {
    return found.without(Field.MEAN_ENERGY).without(Field.ENERGY_VARIANCE).without(Field.ENTROPY);
  }

  public Estimate addTo(Estimate found) {
    int count = logZ.length;
    double total = Maths.logSum(logZ, count);
    if (total == Double.NEGATIVE_INFINITY) {
      return found;
    }
    double[] shares = Arrays.stream(logZ).map(own -> Maths.exp(own - total)).toArray();
    // Centred on the heaviest population, so that a large offset costs no digits.
    double centre = means[Doubles.indexOf(shares, Doubles.max(shares))];
    double weight = sum(p -> shares[p]);
    double shift = sum(p -> shares[p] * (means[p] - centre)) / weight;
    IntToDoubleFunction deviation = p -> means[p] - centre - shift;
    IntToDoubleFunction square =
        p -> variances[p] + deviation.applyAsDouble(p) * deviation.applyAsDouble(p);
    double variance = sum(p -> shares[p] * square.applyAsDouble(p)) / weight;
    // What leaving one population out does to the mean and the variance.
    IntToDoubleFunction odds = p -> shares[p] / Math.max(Double.MIN_NORMAL, weight - shares[p]);
    IntToDoubleFunction ofMean = p -> -odds.applyAsDouble(p) * deviation.applyAsDouble(p);
    IntToDoubleFunction ofVariance =
        p -> odds.applyAsDouble(p) * (variance - square.applyAsDouble(p));
    IntToDoubleFunction ofEntropy =
        p -> beta * ofMean.applyAsDouble(p) - Maths.log(1 + odds.applyAsDouble(p));
    // An excitation as rare as one draw may have gone unseen. It lies this far up.
    double all = count * draws;
    double unseen = beta == 0 ? 0 : Maths.log(1 + all) / beta;
    double caution = 1 + 6 * sum(p -> shares[p] * shares[p]);
    return found
        .with(
            Field.MEAN_ENERGY,
            new Measured(centre + shift, caution * jackknife(ofMean)).atLeast(unseen / all))
        .with(
            Field.ENERGY_VARIANCE,
            new Measured(variance, caution * jackknife(ofVariance)).atLeast(unseen * unseen / all))
        .with(
            Field.ENTROPY,
            new Measured(
                    found.value(Field.LOG_Z) + beta * (centre + shift),
                    caution * jackknife(ofEntropy))
                .atLeast(beta * unseen / all));
  }

  private double sum(IntToDoubleFunction term) {
    double sum = 0;
    for (int p = 0; p < logZ.length; p++) {
      sum += term.applyAsDouble(p);
    }
    return sum;
  }

  /** NaN from one population. */
  private double jackknife(IntToDoubleFunction change) {
    RunningMoments changes = new RunningMoments();
    IntStream.range(0, logZ.length).mapToDouble(change).forEach(changes::add);
    return (logZ.length - 1) * changes.standardError();
  }
}

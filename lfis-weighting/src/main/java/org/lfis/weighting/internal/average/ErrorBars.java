package org.lfis.weighting.internal.average;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lfis.model.internal.math.Maths;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;

/** Keeps the errors of sampled averages from collapsing where all samples agree. */
public final class ErrorBars {
  /** At high temperature an unseen state lies no further off than so many typical flips. */
  private static final double FARTHEST_FLIPS = 3;

  private ErrorBars() {}

  /**
   * Allows in each average for states that were never drawn.
   *
   * @param flipEnergy the size of a typical change of energy
   */
  public static Estimate withUnseen(
      Estimate found, double beta, double flipEnergy, List<ToDoubleFunction<int[]>> observables) {
    double marginalError = found.get(Field.MARGINALS).error();
    double noise = WeightedDraws.noise(found);
    double unseen =
        Math.min(
            0.5,
            found.get(
                Field.UNSEEN,
                Math.min(marginalError, Math.max(found.error(Field.LOG_Z, 0), noise * noise))));
    // A state that rare lies about ln(1 / share) temperatures above the others.
    double excitation =
        Math.min(
            (2 - Maths.log(unseen)) / beta,
            FARTHEST_FLIPS * Math.max(flipEnergy, Math.sqrt(found.value(Field.ENERGY_VARIANCE))));
    List<Measured> means = found.get(Field.EXPECTATIONS);
    return found
        .map(Field.MEAN_ENERGY, mean -> mean.widened(unseen * excitation))
        .map(Field.ENERGY_VARIANCE, variance -> variance.widened(unseen * excitation * excitation))
        .with(
            Field.EXPECTATIONS,
            IntStream.range(0, means.size())
                .mapToObj(
                    k ->
                        means
                            .get(k)
                            .widened(unseen * scale(found, observables.get(k), means.get(k))))
                .toList());
  }

  private static double scale(Estimate found, ToDoubleFunction<int[]> h, Measured mean) {
    DoubleSummaryStatistics range =
        found.get(Field.SAMPLES).stream()
            .mapToDouble(draw -> h.applyAsDouble(draw.state()))
            .summaryStatistics();
    // A function that never changed shows nothing of its scale.
    return range.getMax() > range.getMin()
        ? range.getMax() - range.getMin()
        : Math.max(1, Math.abs(mean.value()));
  }

  /** S = ln Z + β E[E]. Where a method has not measured how the two errors combine, they add. */
  public static Estimate withEntropy(Estimate found, double beta) {
    Measured logZ = found.get(Field.LOG_Z);
    Measured energy = found.get(Field.MEAN_ENERGY).times(beta);
    return found.orElse(
        Field.ENTROPY, new Measured(logZ.value() + energy.value(), logZ.error() + energy.error()));
  }
}

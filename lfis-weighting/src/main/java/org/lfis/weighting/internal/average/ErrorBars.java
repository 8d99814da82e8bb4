package org.lfis.weighting.internal.average;

import com.google.common.primitives.Doubles;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lfis.model.internal.math.Maths;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/** Gives every average of a sampled estimate an error, none of which collapses. */
public final class ErrorBars {
  /** At high temperature an unseen state lies no further off than so many typical flips. */
  private static final double FARTHEST_FLIPS = 3;

  private ErrorBars() {}

  /**
   * Fills in the errors that a method has not measured itself, and allows in each for states that
   * were never drawn.
   *
   * @param flipEnergy the size of a typical change of energy
   */
  public static Estimate completed(
      Estimate found, double beta, double flipEnergy, List<ToDoubleFunction<int[]>> observables) {
    List<Draw> draws = found.get(Field.SAMPLES);
    double mean = found.get(Field.MEAN_ENERGY);
    double variance = found.get(Field.ENERGY_VARIANCE);
    double marginalError = found.get(Field.MARGINAL_ERROR);
    double noise = Math.max(found.get(Field.NOISE, 0), 2 * marginalError);
    double unseen =
        Math.min(
            0.5,
            found.get(
                Field.UNSEEN,
                Math.min(marginalError, Math.max(found.get(Field.LOG_Z_ERROR, 0), noise * noise))));
    // A state that rare lies about ln(1 / share) temperatures above the others.
    double excitation =
        Math.min(
            (2 - Maths.log(unseen)) / beta,
            FARTHEST_FLIPS * Math.max(flipEnergy, Math.sqrt(variance)));
    double spreadOfSquares =
        draws.isEmpty()
            ? Math.sqrt(2) * variance
            : deviation(draws, draw -> (draw.energy() - mean) * (draw.energy() - mean));
    Estimate all =
        found
            .with(
                Field.MEAN_ENERGY_ERROR,
                StrictMath.hypot(found.get(Field.MEAN_ENERGY_ERROR), unseen * excitation))
            .with(
                Field.ENERGY_VARIANCE_ERROR,
                StrictMath.hypot(
                    found.get(Field.ENERGY_VARIANCE_ERROR, noise * spreadOfSquares),
                    unseen * excitation * excitation));
    double[] errors = new double[observables.size()];
    for (int k = 0; k < errors.length; k++) {
      ToDoubleFunction<int[]> h = observables.get(k);
      DoubleSummaryStatistics range =
          draws.stream().mapToDouble(draw -> h.applyAsDouble(draw.state())).summaryStatistics();
      // A function that never changed shows nothing of its scale.
      double scale =
          range.getMax() > range.getMin()
              ? range.getMax() - range.getMin()
              : Math.max(1, Math.abs(found.get(Field.EXPECTATIONS).get(k)));
      double measured =
          found.get(Field.EXPECTATION_ERRORS).isEmpty()
              ? noise * deviation(draws, draw -> h.applyAsDouble(draw.state()))
              : found.get(Field.EXPECTATION_ERRORS).get(k);
      errors[k] = StrictMath.hypot(measured, unseen * scale);
    }
    return all.with(Field.EXPECTATION_ERRORS, List.copyOf(Doubles.asList(errors)));
  }

  /** The errors of what an exact method left to its draws. */
  public static Estimate ofExactDraws(Estimate found, List<ToDoubleFunction<int[]>> observables) {
    List<Draw> draws = found.get(Field.SAMPLES);
    return found.with(
        Field.EXPECTATION_ERRORS,
        observables.stream()
            .map(
                h ->
                    deviation(draws, draw -> h.applyAsDouble(draw.state()))
                        / Math.sqrt(draws.size()))
            .toList());
  }

  /** S = ln Z + β E[E]. Where a method has not measured how the two errors combine, they add. */
  public static Estimate withEntropy(Estimate found, double beta) {
    double error = found.get(Field.LOG_Z_ERROR) + beta * found.get(Field.MEAN_ENERGY_ERROR);
    return found
        .orElse(Field.ENTROPY, found.get(Field.LOG_Z) + beta * found.get(Field.MEAN_ENERGY))
        .orElse(Field.ENTROPY_ERROR, error);
  }

  private static double deviation(List<Draw> draws, ToDoubleFunction<Draw> value) {
    double mean = WeightedDraws.mean(draws, value);
    return Math.sqrt(
        WeightedDraws.mean(
            draws,
            draw -> {
              double gap = value.applyAsDouble(draw) - mean;
              return gap * gap;
            }));
  }
}

package org.lfis.weighting.internal.verdict;

import java.util.Arrays;
import org.lfis.model.internal.math.Maths;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/** Holds a sampled answer against an independent witness, and within proven bounds. */
public final class CrossCheck {
  /** A witness is believed only beyond this many of its own errors. */
  private static final double WITNESS_ERRORS = 3;

  /**
   * An unbiased Ẑ is e⁶ times too high at most once in 400 runs (Markov), whatever its error bar.
   */
  private static final double MARKOV_MARGIN = 6;

  private CrossCheck() {}

  /**
   * Adds what the witness says as diagnostics, and widens each error that it shows to be too small.
   *
   * @param sites the variables whose marginals the witness has
   */
  public static Estimate examined(Estimate answer, Estimate witness, int[] sites, double beta) {
    boolean reliable = Verdict.of(witness).trusted();
    double likely =
        witness.get(Field.LOG_Z, Double.NEGATIVE_INFINITY)
            - WITNESS_ERRORS * witness.get(Field.LOG_Z_ERROR, 0)
            - (reliable ? 0 : MARKOV_MARGIN);
    double proven = witness.get(Field.LOG_Z_LOWER, Double.NEGATIVE_INFINITY);
    double shown = Math.max(likely, proven);
    Estimate checked;
    if (answer.has(Field.LOG_Z)) {
      double gap = shown - answer.get(Field.LOG_Z);
      checked =
          widened(answer, Field.LOG_Z_ERROR, gap)
              .diagnosed(
                  new MissedMass(shown, gap, answer.get(Field.LOG_Z_ERROR, 0), proven >= likely));
    } else {
      checked =
          answer.diagnosed(
              new MissedMass(
                  shown,
                  shown - impliedCeiling(answer, beta),
                  beta * answer.get(Field.MEAN_ENERGY_ERROR, 0) + entropyError(answer),
                  proven >= likely));
    }
    return reliable
            && answer.get(Field.MARGINALS).length > 0
            && witness.get(Field.MARGINALS).length > 0
        ? compared(checked, witness, sites, beta)
        : checked;
  }

  /** Averages without a ln Z still cap it, as no entropy exceeds the sum of the marginals'. */
  private static double impliedCeiling(Estimate answer, double beta) {
    double entropy =
        Arrays.stream(answer.get(Field.MARGINALS))
            .flatMapToDouble(Arrays::stream)
            .map(CrossCheck::surprise)
            .sum();
    return entropy - beta * answer.get(Field.MEAN_ENERGY);
  }

  private static double entropyError(Estimate answer) {
    return Math.sqrt(answer.get(Field.MARGINALS).length)
        * surprise(Math.min(0.3, answer.get(Field.MARGINAL_ERROR, 0)));
  }

  private static double surprise(double chance) {
    return chance > 0 ? -chance * Maths.log(chance) : 0;
  }

  private static Estimate compared(Estimate answer, Estimate witness, int[] sites, double beta) {
    // The witness cannot speak for mass that it lacks itself.
    double lacking =
        Math.max(
            0,
            answer.get(Field.LOG_Z, Double.NEGATIVE_INFINITY)
                - witness.get(Field.LOG_Z)
                - WITNESS_ERRORS * answer.get(Field.LOG_Z_ERROR, 0));
    if (lacking > witness.get(Field.LOG_Z_ERROR) * WITNESS_ERRORS) {
      return answer;
    }
    double largest = 0;
    for (int site : sites) {
      double[] own = answer.get(Field.MARGINALS)[site];
      for (int value = 0; value < own.length; value++) {
        largest =
            Math.max(largest, Math.abs(own[value] - witness.get(Field.MARGINALS)[site][value]));
      }
    }
    Estimate checked = against(answer, "the marginals", largest, witness, Field.MARGINAL_ERROR, 1);
    if (sites.length < answer.get(Field.MARGINALS).length) {
      return checked;
    }
    double scale = Math.min(1 / beta, 1);
    checked =
        against(
            checked,
            "the mean energy",
            Math.abs(answer.get(Field.MEAN_ENERGY) - witness.get(Field.MEAN_ENERGY)),
            witness,
            Field.MEAN_ENERGY_ERROR,
            scale);
    return against(
        checked,
        "the heat capacity",
        Math.abs(answer.get(Field.ENERGY_VARIANCE) - witness.get(Field.ENERGY_VARIANCE)),
        witness,
        Field.ENERGY_VARIANCE_ERROR,
        scale * scale);
  }

  private static Estimate against(
      Estimate answer,
      String quantity,
      double difference,
      Estimate witness,
      Field<Double> error,
      double scale) {
    double gap = difference - WITNESS_ERRORS * witness.get(error);
    return widened(answer, error, gap)
        .diagnosed(new Disagreement(quantity, gap, answer.get(error), scale));
  }

  private static Estimate widened(Estimate answer, Field<Double> error, double gap) {
    return gap / 2 > answer.get(error) && Double.isFinite(gap)
        ? answer.with(error, gap / 2)
        : answer;
  }

  /**
   * The answer with the tighter of its own bounds and these, and ln Z within them.
   *
   * @param pinned whether ln Z must stay as it is; a bound that it breaks is then loosened to it
   */
  public static Estimate bounded(Estimate answer, double lower, double upper, boolean pinned) {
    double low = Math.max(lower, answer.get(Field.LOG_Z_LOWER, Double.NEGATIVE_INFINITY));
    double high = Math.min(upper, answer.get(Field.LOG_Z_UPPER, Double.POSITIVE_INFINITY));
    double logZ = answer.get(Field.LOG_Z);
    Estimate within = answer;
    if (pinned && answer.has(Field.LOG_Z)) {
      low = Math.min(low, logZ);
      high = Math.max(high, logZ);
    } else if (logZ < low || logZ > high) {
      within = answer.with(Field.LOG_Z, logZ < low ? low : high);
    }
    return within
        .with(Field.LOG_Z_LOWER, Double.isFinite(low) ? low : Double.NaN)
        .with(Field.LOG_Z_UPPER, Double.isFinite(high) ? Math.max(low, high) : Double.NaN);
  }
}

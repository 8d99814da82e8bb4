package org.lfis.weighting.internal.verdict;

import java.util.Arrays;
import org.lfis.model.internal.math.Maths;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;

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
        witness.value(Field.LOG_Z, Double.NEGATIVE_INFINITY)
            - WITNESS_ERRORS * witness.error(Field.LOG_Z, 0)
            - (reliable ? 0 : MARKOV_MARGIN);
    double proven = witness.get(Field.LOG_Z_LOWER, Double.NEGATIVE_INFINITY);
    double shown = Math.max(likely, proven);
    Estimate checked;
    if (answer.has(Field.LOG_Z)) {
      double gap = shown - answer.value(Field.LOG_Z);
      checked =
          widened(answer, Field.LOG_Z, gap)
              .diagnosed(
                  new MissedMass(shown, gap, answer.error(Field.LOG_Z, 0), proven >= likely));
    } else {
      checked =
          answer.diagnosed(
              new MissedMass(
                  shown,
                  shown - impliedCeiling(answer, beta),
                  beta * answer.error(Field.MEAN_ENERGY, 0) + entropyError(answer),
                  proven >= likely));
    }
    return reliable
            && answer.get(Field.MARGINALS).entries().length > 0
            && witness.get(Field.MARGINALS).entries().length > 0
        ? compared(checked, witness, sites, beta)
        : checked;
  }

  /** Averages without a ln Z still cap it, as no entropy exceeds the sum of the marginals'. */
  private static double impliedCeiling(Estimate answer, double beta) {
    double entropy =
        Arrays.stream(answer.get(Field.MARGINALS).entries())
            .flatMapToDouble(Arrays::stream)
            .map(CrossCheck::surprise)
            .sum();
    return entropy - beta * answer.value(Field.MEAN_ENERGY);
  }

  private static double entropyError(Estimate answer) {
    return Math.sqrt(answer.get(Field.MARGINALS).entries().length)
        * surprise(Math.min(0.3, answer.get(Field.MARGINALS).errorOr(0)));
  }

  private static double surprise(double chance) {
    return chance > 0 ? -chance * Maths.log(chance) : 0;
  }

  private static Estimate compared(Estimate answer, Estimate witness, int[] sites, double beta) {
    // The witness cannot speak for mass that it lacks itself.
    double lacking =
        Math.max(
            0,
            answer.value(Field.LOG_Z, Double.NEGATIVE_INFINITY)
                - witness.value(Field.LOG_Z)
                - WITNESS_ERRORS * answer.error(Field.LOG_Z, 0));
    if (lacking > witness.error(Field.LOG_Z) * WITNESS_ERRORS) {
      return answer;
    }
    double largest = 0;
    for (int site : sites) {
      double[] own = answer.get(Field.MARGINALS).entries()[site];
      for (int value = 0; value < own.length; value++) {
        largest =
            Math.max(
                largest,
                Math.abs(own[value] - witness.get(Field.MARGINALS).entries()[site][value]));
      }
    }
    double gap = largest - WITNESS_ERRORS * witness.get(Field.MARGINALS).error();
    Estimate checked =
        answer
            .map(
                Field.MARGINALS,
                marginals -> Double.isFinite(gap) ? marginals.atLeast(gap / 2) : marginals)
            .diagnosed(
                new Disagreement("the marginals", gap, answer.get(Field.MARGINALS).error(), 1));
    if (sites.length < answer.get(Field.MARGINALS).entries().length) {
      return checked;
    }
    double scale = Math.min(1 / beta, 1);
    checked = against(checked, "the mean energy", witness, Field.MEAN_ENERGY, scale);
    return against(checked, "the heat capacity", witness, Field.ENERGY_VARIANCE, scale * scale);
  }

  private static Estimate against(
      Estimate answer, String quantity, Estimate witness, Field<Measured> field, double scale) {
    double gap =
        Math.abs(answer.value(field) - witness.value(field))
            - WITNESS_ERRORS * witness.error(field);
    return widened(answer, field, gap)
        .diagnosed(new Disagreement(quantity, gap, answer.error(field), scale));
  }

  /** The entropy then takes its error from those of its terms. */
  private static Estimate widened(Estimate answer, Field<Measured> field, double gap) {
    return gap / 2 > answer.error(field) && Double.isFinite(gap)
        ? answer.map(field, known -> known.atLeast(gap / 2)).without(Field.ENTROPY)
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
    double logZ = answer.value(Field.LOG_Z);
    Estimate within = answer;
    if (pinned && answer.has(Field.LOG_Z)) {
      low = Math.min(low, logZ);
      high = Math.max(high, logZ);
    } else if (logZ < low || logZ > high) {
      within =
          answer
              .with(Field.LOG_Z, new Measured(logZ < low ? low : high, answer.error(Field.LOG_Z)))
              .without(Field.ENTROPY);
    }
    return within
        .with(Field.LOG_Z_LOWER, Double.isFinite(low) ? low : Double.NaN)
        .with(Field.LOG_Z_UPPER, Double.isFinite(high) ? Math.max(low, high) : Double.NaN);
  }
}

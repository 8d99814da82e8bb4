package org.lfis.weighting;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lfis.model.Model;
import org.lfis.model.internal.simplify.Reduction;
import org.lfis.sampler.internal.chain.EnergyScale;
import org.lfis.weighting.internal.average.ErrorBars;
import org.lfis.weighting.internal.average.WeightedDraws;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Rounding;
import org.lfis.weighting.internal.verdict.Verdict;

/** What the paper's estimator found, and its own verdict. A number that it lacks is NaN. */
public final class LfisEstimate {
  private final Estimate estimate;
  private final double[][] marginals;

  LfisEstimate(Estimate solved, Optional<Reduction> reduction, double beta) {
    List<Draw> samples = WeightedDraws.normalised(solved.get(Field.SAMPLES));
    Estimate found = solved.with(Field.SAMPLES, samples);
    if (!samples.isEmpty()) {
      Model model = reduction.orElseThrow().model();
      found = WeightedDraws.averaged(found, model, List.of());
      found = found.basis() == Basis.SAMPLED ? withErrors(found, model, beta) : found;
    }
    estimate = found.without(Field.SAMPLES);
    marginals =
        samples.isEmpty()
            ? new double[0][]
            : reduction.orElseThrow().lift(found.get(Field.MARGINALS).entries());
  }

  private static Estimate withErrors(Estimate found, Model model, double beta) {
    Rounding rounding = Rounding.of(found);
    Estimate floored = rounding.floor(found).diagnosed(rounding);
    return ErrorBars.withUnseen(floored, beta, EnergyScale.of(model), List.of());
  }

  /** For a model with no variable left free, or with no reduction because nothing is allowed. */
  static LfisEstimate ofOnlyState(Optional<Reduction> reduction, double beta) {
    Optional<Draw> only =
        reduction
            .map(way -> Draw.of(way.model(), new int[0]))
            .filter(draw -> Double.isFinite(draw.energy()));
    return new LfisEstimate(
        only.map(draw -> Estimate.ofOnlyState(draw, beta))
            .orElse(Estimate.exactLogZ(Double.NEGATIVE_INFINITY).diagnosed(Incident.IMPOSSIBLE)),
        reduction,
        beta);
  }

  /** Returns ln Ẑ (Eq. 16). */
  public double logZ() {
    return estimate.value(Field.LOG_Z);
  }

  /** Returns the standard error of ln Ẑ. */
  public double standardError() {
    return estimate.error(Field.LOG_Z);
  }

  /** Returns (Σw)² / Σw². */
  public double effectiveSampleSize() {
    return estimate.get(Field.EFFECTIVE_SIZE);
  }

  /** Returns the mean part of a state's mixture density that comes from its own parent. */
  public double selfShare() {
    return estimate.get(Field.SELF_SHARE);
  }

  /** Returns the mean energy (Eq. 15). */
  public double meanEnergy() {
    return estimate.value(Field.MEAN_ENERGY);
  }

  /** Returns the standard error of the mean energy. */
  public double meanEnergyError() {
    return estimate.error(Field.MEAN_ENERGY);
  }

  /** Returns about the largest standard error of a marginal. */
  public double marginalError() {
    return estimate.get(Field.MARGINALS).error();
  }

  /** Returns the energy's variance. */
  public double energyVariance() {
    return estimate.value(Field.ENERGY_VARIANCE);
  }

  /** Returns each variable's probabilities; empty when no allowed state was found. */
  public double[][] marginals() {
    return Arrays.stream(marginals).map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * Returns "exact", "converged" or "unconverged". It rests on how well the sweeps overlap, and so
   * cannot see a mode that every chain missed.
   */
  public String status() {
    return Verdict.of(estimate).level().name().toLowerCase(Locale.ROOT);
  }

  /** Returns a sentence or two for each doubt. */
  public List<String> warnings() {
    return Verdict.of(estimate).warnings("lfis");
  }
}

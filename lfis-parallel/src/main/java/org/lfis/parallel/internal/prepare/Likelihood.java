package org.lfis.parallel.internal.prepare;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;

/**
 * Soft evidence, as terms of energy -ln w / β that a run adds to the model and takes out of the
 * energies that it reports.
 *
 * @param weights for some variables, a weight for each value
 */
public record Likelihood(Map<Integer, double[]> weights) {
  /** Stands in for β = 0: the model's own terms then count for nothing, but the added ones do. */
  private static final double LEAST_BETA = 0x1p-200;

  /** Below this β, taking the added terms out of a mean leaves only rounding. */
  private static final double LEAST_SUBTRACTED_BETA = 1e-6;

  /** Checks the weights against a model, and copies them. */
  public static Likelihood of(Model model, Map<Integer, double[]> weights) {
    Map<Integer, double[]> copy = new TreeMap<>();
    weights.forEach(
        (variable, own) -> {
          checkArgument(
              variable >= 0 && variable < model.variableCount(),
              "there is no variable %s",
              variable);
          checkArgument(
              own.length == model.domainSize(variable),
              "variable %s needs %s weights",
              variable,
              (Object) model.domainSize(variable));
          checkArgument(
              Arrays.stream(own).allMatch(w -> w >= 0 && Double.isFinite(w)),
              "a weight must be finite and not negative");
          copy.put(variable, own.clone());
        });
    return new Likelihood(copy);
  }

  /** The settings to run with. */
  public Settings running(Settings asked) {
    // An optimiser that chose its own β would weigh the evidence anew when it is repeated.
    return weights.isEmpty() ? asked : asked.withBeta(Math.max(LEAST_BETA, asked.beta().orElse(1)));
  }

  /** The model to run on, with the settings of {@link #running}. */
  public Model applied(Model model, Settings running) {
    double beta = running.beta().orElse(1);
    return weights.isEmpty()
        ? model
        : Models.withUnary(
            model,
            Maps.transformValues(
                weights, own -> Arrays.stream(own).map(w -> (0 - Maths.log(w)) / beta).toArray()));
  }

  /**
   * The answer in the model's own energies. An optimiser's keep the added terms, which rank its
   * states.
   */
  public Finding removed(Finding found, Model model, Settings asked, Task task) {
    if (weights.isEmpty()) {
      return found;
    }

    Settings settings =
        asked.beta().isPresent()
            ? found.settings().withBeta(asked.beta().getAsDouble())
            : found.settings();
    if (task == Task.OPTIMUM) {
      return new Finding(settings, found.estimate());
    }
    Estimate all = found.estimate();
    List<Draw> draws =
        all.get(Field.SAMPLES).stream()
            .map(d -> Draw.of(model, d.state()).weighing(d.logWeight()))
            .toList();
    Estimate own =
        all.with(Field.SAMPLES, draws)
            .without(Field.PATH)
            .without(Field.MEAN_ENERGY)
            .without(Field.ENERGY_VARIANCE);
    double beta = found.settings().beta().orElse(1);
    if (task != Task.MARGINALS || !all.has(Field.MARGINALS) || beta < LEAST_SUBTRACTED_BETA) {
      return new Finding(settings, own);
    }
    double mean = all.value(Field.MEAN_ENERGY);
    double error = all.error(Field.MEAN_ENERGY);
    for (Map.Entry<Integer, double[]> entry : weights.entrySet()) {
      double[] marginal = all.get(Field.MARGINALS).entries()[entry.getKey()];
      for (int value = 0; value < marginal.length; value++) {
        double added = entry.getValue()[value] > 0 ? -Maths.log(entry.getValue()[value]) / beta : 0;
        mean -= marginal[value] * added;
        error += all.get(Field.MARGINALS).error() * Math.abs(added);
      }
    }
    return new Finding(settings, own.with(Field.MEAN_ENERGY, new Measured(mean, error)));
  }
}

package org.lfis.weighting.internal.average;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.tables.PairTables;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.estimate.Tables;

/** Averages over weighted states (Eq. 15). */
public final class WeightedDraws {
  private WeightedDraws() {}

  public static double[] logWeights(List<Draw> draws) {
    return draws.stream().mapToDouble(Draw::logWeight).toArray();
  }

  /** The draws that have any weight, with weights that sum to 1. */
  public static List<Draw> normalised(List<Draw> draws) {
    // Shifting first keeps the weights' sum at 1 when they are huge.
    double top = draws.stream().mapToDouble(Draw::logWeight).max().orElse(0);
    double[] shifted = draws.stream().mapToDouble(draw -> draw.logWeight() - top).toArray();
    double total = Maths.logSum(shifted, shifted.length);
    return draws.stream()
        .filter(draw -> draw.logWeight() > Double.NEGATIVE_INFINITY)
        .map(draw -> draw.weighing((draw.logWeight() - top) - total))
        .toList();
  }

  /** Fills in from normalised samples whatever the method has not estimated in a better way. */
  public static Estimate averaged(
      Estimate found, Model model, List<ToDoubleFunction<int[]>> observables) {
    List<Draw> draws = found.get(Field.SAMPLES);
    double noise = noise(found);
    Measured energy = average(draws, Draw::energy, noise);
    ToDoubleFunction<Draw> square =
        draw -> (draw.energy() - energy.value()) * (draw.energy() - energy.value());
    Estimate all =
        found
            .orElse(Field.MEAN_ENERGY, energy)
            .orElse(Field.ENERGY_VARIANCE, average(draws, square, noise));
    if (!found.has(Field.MARGINALS)) {
      all = all.with(Field.MARGINALS, new Tables<>(marginals(draws, model), noise / 2));
    }
    return found.get(Field.EXPECTATIONS).isEmpty()
        ? all.with(
            Field.EXPECTATIONS,
            observables.stream()
                .map(h -> average(draws, draw -> h.applyAsDouble(draw.state()), noise))
                .toList())
        : all;
  }

  /** The error of an average over the samples, over its function's standard deviation. */
  public static double noise(Estimate found) {
    return found.basis() == Basis.SAMPLED
        ? Math.max(
            found.get(Field.NOISE, 0),
            2 * found.get(Field.MARGINALS).errorOr(found.get(Field.NOISE) / 2))
        : 1 / Math.sqrt(found.get(Field.SAMPLES).size());
  }

  private static Measured average(List<Draw> draws, ToDoubleFunction<Draw> value, double noise) {
    double mean = mean(draws, value);
    double variance =
        mean(
            draws,
            draw -> {
              double gap = value.applyAsDouble(draw) - mean;
              return gap * gap;
            });
    return new Measured(mean, noise * Math.sqrt(variance));
  }

  static double[][] marginals(List<Draw> draws, Model model) {
    double[][] marginals = new double[model.variableCount()][];
    Arrays.setAll(marginals, variable -> new double[model.domainSize(variable)]);
    for (Draw draw : draws) {
      double weight = Maths.exp(draw.logWeight());
      for (int variable = 0; variable < marginals.length; variable++) {
        marginals[variable][draw.state()[variable]] += weight;
      }
    }
    return marginals;
  }

  /** The joint table of every interacting pair, from normalised samples. */
  public static Estimate withPairs(Estimate found, Model model) {
    PairTables tables = new PairTables(model);
    found.get(Field.SAMPLES).forEach(draw -> tables.add(draw.state(), Maths.exp(draw.logWeight())));
    return found.with(Field.PAIRS, new Tables<>(tables.pairs(), noise(found) / 2));
  }

  static double mean(List<Draw> draws, ToDoubleFunction<Draw> value) {
    double sum = 0;
    for (Draw draw : draws) {
      sum += Maths.exp(draw.logWeight()) * value.applyAsDouble(draw);
    }
    return sum;
  }
}

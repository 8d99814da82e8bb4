package org.lfis.weighting.internal.average;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.tables.PairTables;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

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
    double mean = mean(draws, Draw::energy);
    double variance =
        found.get(
            Field.ENERGY_VARIANCE, mean(draws, d -> (d.energy() - mean) * (d.energy() - mean)));
    double noise = found.get(Field.NOISE);
    Estimate all =
        found
            .orElse(Field.MEAN_ENERGY, mean)
            .with(Field.ENERGY_VARIANCE, variance)
            .orElse(Field.MEAN_ENERGY_ERROR, noise * Math.sqrt(variance))
            .orElse(Field.MARGINAL_ERROR, noise / 2);
    if (found.get(Field.MARGINALS).length == 0) {
      all = all.with(Field.MARGINALS, marginals(draws, model));
    }
    return found.get(Field.EXPECTATIONS).isEmpty()
        ? all.with(
            Field.EXPECTATIONS,
            observables.stream().map(h -> mean(draws, d -> h.applyAsDouble(d.state()))).toList())
        : all;
  }

  private static double[][] marginals(List<Draw> draws, Model model) {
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
    double squares = 0;
    for (Draw draw : found.get(Field.SAMPLES)) {
      double weight = Maths.exp(draw.logWeight());
      tables.add(draw.state(), weight);
      squares += weight * weight;
    }
    // Without a measure of the noise, the draws count as independent.
    double noise = found.get(Field.NOISE, Math.sqrt(squares));
    return found
        .with(Field.PAIRS, tables.pairs())
        .with(Field.PAIR_ERROR, Math.max(found.get(Field.MARGINAL_ERROR, 0), noise / 2));
  }

  static double mean(List<Draw> draws, ToDoubleFunction<Draw> value) {
    double sum = 0;
    for (Draw draw : draws) {
      sum += Maths.exp(draw.logWeight()) * value.applyAsDouble(draw);
    }
    return sum;
  }
}

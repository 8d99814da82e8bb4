package org.lfis.app.internal.output;

import java.util.EnumMap;
import java.util.Map;
import org.lfis.app.internal.text.Numbers;
import org.lfis.parallel.Result;
import org.lfis.parallel.Status;

/**
 * What a batch keeps of one result. A journal stores it under the names of its components.
 *
 * @param beta NaN for a best state
 * @param headline the answer in words
 * @param values the quantities that the result has
 */
public record BatchRow(
    double beta, Status status, String method, String headline, Map<Quantity, Double> values) {
  /** What a batch averages over its models. */
  public enum Quantity {
    LOG_Z("ln Z"),
    MEAN_ENERGY("mean energy"),
    ENTROPY("entropy"),
    HEAT_CAPACITY("heat capacity"),
    BEST_ENERGY("best energy"),
    OBJECTIVE("objective");

    private final String words;

    Quantity(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  static BatchRow of(Problem problem, Question question, boolean thermal, Result result) {
    Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
    String headline;
    if (question == Question.OPTIMIZE) {
      double energy =
          result.bestStates().isEmpty()
              ? Double.POSITIVE_INFINITY
              : result.bestStates().get(0).energy();
      values.put(Quantity.BEST_ENERGY, energy);
      values.put(Quantity.OBJECTIVE, problem.objective(result));
      headline =
          result.bestStates().isEmpty()
              ? "none found"
              : Numbers.significant(problem.objective(result), 12);
    } else {
      result.logZ().ifPresent(value -> values.put(Quantity.LOG_Z, value));
      headline = Cells.logZ(result);
    }
    if (thermal) {
      result.meanEnergy().ifPresent(value -> values.put(Quantity.MEAN_ENERGY, value));
      result.entropy().ifPresent(value -> values.put(Quantity.ENTROPY, value));
      result.heatCapacity().ifPresent(value -> values.put(Quantity.HEAT_CAPACITY, value));
    }
    return new BatchRow(
        question == Question.OPTIMIZE ? Double.NaN : BetaCurve.beta(result),
        result.status(),
        result.method().toString(),
        headline,
        values);
  }
}

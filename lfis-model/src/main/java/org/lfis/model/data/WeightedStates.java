package org.lfis.model.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.lfis.model.internal.collapsed.Ensemble;
import org.lfis.model.internal.kinds.Collapsed;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.pairs.Values;

/**
 * The states that a summary is made from. Instances are immutable.
 *
 * <p>A summary averages each variable's conditional probabilities rather than its values, so it
 * must know the β and the evidence of the run that drew the states. Of more states than half a
 * second's work can use, it takes a sample by their weights, always the same.
 */
public final class WeightedStates {
  private static final double MOST_NANOS = 5e8;
  private static final int LEAST_STATES = 8;

  /** What aligning the labels and normalising a conditional cost, for each value of a variable. */
  private static final double NANOS_A_VALUE = 10;

  private final IntFunction<int[]> states;
  private final double[] logWeights;
  private final boolean drawn;
  private double beta = 1;
  private Map<Integer, Integer> evidence = Map.of();
  private Map<Integer, double[]> likelihood = Map.of();

  private WeightedStates(IntFunction<int[]> states, double[] logWeights, boolean drawn) {
    this.states = states;
    this.logWeights = logWeights;
    this.drawn = drawn;
  }

  /**
   * Takes samples of the posterior, under any labels and with weights that need not be normalised:
   * {@code of(result.samples(), Sample::state, Sample::logWeight)}.
   *
   * @throws IllegalArgumentException unless some weight is positive, and none is infinite or NaN
   */
  public static <T> WeightedStates of(
      List<T> samples, Function<T, int[]> state, ToDoubleFunction<T> logWeight) {
    List<T> copy = List.copyOf(samples);
    double[] logWeights = copy.stream().mapToDouble(logWeight).toArray();
    checkArgument(
        Double.isFinite(Maths.logSum(logWeights, logWeights.length)),
        "a summary needs a sample of positive weight, and every weight finite");
    return new WeightedStates(at -> state.apply(copy.get(at)), logWeights, true);
  }

  /** Takes one state, such as the best, to be summarised as it is and under its own labels. */
  public static WeightedStates only(int[] state) {
    int[] copy = state.clone();
    return new WeightedStates(at -> copy, new double[1], false);
  }

  /** Says that the samples were drawn at this β, and not at 1. */
  public WeightedStates atBeta(double beta) {
    checkArgument(beta >= 0 && Double.isFinite(beta), "beta must be finite and not negative");
    WeightedStates copy = copy();
    copy.beta = beta;
    return copy;
  }

  /** Says that the run was given these values, whose labels are then kept. */
  public WeightedStates given(Map<Integer, Integer> evidence) {
    WeightedStates copy = copy();
    copy.evidence = Map.copyOf(evidence);
    return copy;
  }

  /** Says that the run had this soft evidence. The labels that it tells apart are kept. */
  public WeightedStates weighing(Map<Integer, double[]> weights) {
    WeightedStates copy = copy();
    copy.likelihood = new HashMap<>(weights);
    copy.likelihood.replaceAll((variable, given) -> given.clone());
    return copy;
  }

  private WeightedStates copy() {
    WeightedStates copy = new WeightedStates(states, logWeights, drawn);
    copy.beta = beta;
    copy.evidence = evidence;
    copy.likelihood = likelihood;
    return copy;
  }

  /** Copies of the states that count, which the summary may relabel. */
  Ensemble ensemble(Collapsed model) {
    int values = model.domainSize(0);
    double nanos = model.variableCount() * (model.updateCost() + NANOS_A_VALUE * values);
    double[] weights = weights((int) Math.max(LEAST_STATES, MOST_NANOS / nanos));
    List<int[]> kept = new ArrayList<>();
    for (int at = 0; at < weights.length; at++) {
      if (weights[at] > 0) {
        int[] state = states.apply(at).clone();
        Values.check(state, model.variableCount(), values);
        kept.add(state);
      }
    }
    double[] positive = Arrays.stream(weights).filter(weight -> weight > 0).toArray();
    return new Ensemble(kept, positive, beta, findings(values), drawn);
  }

  /** Normalised, and 0 for all but so many states. */
  private double[] weights(int most) {
    if (logWeights.length > most) {
      int[] copies = Draws.systematic(Draws.stream(0, "summary"), logWeights, most);
      return Arrays.stream(copies).mapToDouble(count -> (double) count / most).toArray();
    }
    double total = Maths.logSum(logWeights, logWeights.length);
    return Arrays.stream(logWeights).map(logWeight -> Maths.exp(logWeight - total)).toArray();
  }

  private Map<Integer, double[]> findings(int values) {
    Map<Integer, double[]> findings = new HashMap<>(likelihood);
    likelihood.forEach(
        (variable, weights) ->
            checkArgument(
                weights.length == values, "variable %s needs %s weights", variable, values));
    evidence.forEach(
        (variable, value) -> {
          Values.checkOne(variable, value, values);
          double[] weights = new double[values];
          weights[value] = 1;
          findings.put(variable, weights);
        });
    return findings;
  }
}

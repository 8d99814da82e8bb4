package org.lfis.model.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Named.named;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Collapsed;
import org.lfis.model.internal.kinds.CollapsedState;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;

/** What every model made from data promises, on plain data and on data that strain the rounding. */
class CollapsedContractTest {
  private final UniformRandomProvider random = Draws.stream(1, "collapsed");

  static List<Named<Collapsed>> models() {
    double[][] outlier = SyntheticData.mixture(12, 2, 2, 2).rows();
    outlier[3][0] = 1e4;
    SyntheticData.Responses plain = SyntheticData.regression(60, 24, 3, 1);
    SyntheticData.Responses wide = SyntheticData.regression(8, 14, 2, 2);
    SyntheticData.Responses collinear = SyntheticData.regression(40, 10, 2, 3);
    for (double[] row : collinear.rows()) {
      row[9] = row[0] - 2 * row[4];
    }
    return List.of(
        named("mixture", MixtureModel.builder(SyntheticData.mixture(90, 3, 3, 1).rows()).build(5)),
        named("outlier", MixtureModel.builder(outlier).shrinkage(1e-6).scale(1e-3).build(6)),
        named("topics", TopicModel.builder(SyntheticData.topics(8, 15, 20, 3, 1)).build(4)),
        named("regression", RegressionModel.builder(plain.rows(), plain.response()).build()),
        named("wide", RegressionModel.builder(wide.rows(), wide.response()).build()),
        named(
            "collinear", RegressionModel.builder(collinear.rows(), collinear.response()).build()));
  }

  /** Uniform moves, most of them straight after their question, as a hot sampler makes them. */
  @ParameterizedTest
  @MethodSource("models")
  void agreesWithRecomputationAfterMillionsOfFlips(Collapsed model) {
    int[] values = Models.uniformState(random, model);
    CollapsedState state = model.newCollapsedState(values);
    double[] local = new double[model.domainSize(0)];
    for (int flip = 0; flip < 2_000_000; flip++) {
      int variable = Draws.below(random, values.length);
      if (flip < 500 || flip % 10_007 == 0) {
        assertConditional(model, state, values, variable);
      }
      if (flip % 1000 > 50) {
        state.localEnergies(variable, local);
      }
      values[variable] =
          (values[variable] + 1 + Draws.below(random, local.length - 1)) % local.length;
      state.set(variable, values[variable]);
    }
    assertArrayEquals(values, IntStream.range(0, values.length).map(state::value).toArray());
  }

  private static void assertConditional(
      Collapsed model, CollapsedState state, int[] values, int variable) {
    double[] energies = new double[model.domainSize(variable)];
    double[] weights = new double[energies.length];
    state.localEnergies(variable, energies);
    state.localWeights(variable, weights);
    double least = Arrays.stream(energies).min().orElseThrow();
    double most = Arrays.stream(weights).max().orElseThrow();
    int[] changed = values.clone();
    for (int value = 0; value < energies.length; value++) {
      changed[variable] = value;
      assertEquals(
          model.energy(changed) - model.energy(values),
          energies[value] - energies[values[variable]],
          1e-6);
      assertEquals(Math.exp(least - energies[value]), weights[value] / most, 1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void aStateCanBeCopiedIntoAnother(Collapsed model) {
    CollapsedState state = model.newCollapsedState(model.start(random));
    for (int copy = 0; copy < 30; copy++) {
      int[] values = copy % 2 == 0 ? Models.uniformState(random, model) : model.start(random);
      Arrays.setAll(values, at -> Draws.below(random, 3) == 0 ? state.value(at) : values[at]);
      IntStream.range(0, values.length).forEach(at -> state.set(at, values[at]));
      assertConditional(model, state, values, Draws.below(random, values.length));
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void relabellingKeepsTheEnergyIfTheModelSaysSo(Collapsed model) {
    int[] values = model.start(random);
    int[] shifted = Arrays.stream(values).map(v -> (v + 1) % model.domainSize(0)).toArray();
    assertEquals(
        model.hasInterchangeableValues(),
        Math.abs(model.energy(values) - model.energy(shifted)) < 1e-9);
  }

  @ParameterizedTest
  @MethodSource("models")
  void startsAreLikelierThanUniformStates(Collapsed model) {
    double gain = 0;
    for (int trial = 0; trial < 50; trial++) {
      gain += model.energy(Models.uniformState(random, model)) - model.energy(model.start(random));
    }
    assertTrue(gain > 0, "gain " + gain);
  }

  @ParameterizedTest
  @MethodSource("models")
  void valuesOutsideTheDomainAreRefused(Collapsed model) {
    int[] values = new int[model.variableCount()];
    State state = model.newState(values);
    values[1] = model.domainSize(1);
    assertThrows(IllegalArgumentException.class, () -> model.energy(values));
    assertThrows(IllegalArgumentException.class, () -> model.newState(values));
    assertThrows(IllegalArgumentException.class, () -> state.set(1, values[1]));
    assertThrows(IllegalArgumentException.class, () -> model.energy(new int[1]));
  }
}

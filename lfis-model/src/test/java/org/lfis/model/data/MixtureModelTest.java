package org.lfis.model.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lfis.testing.Truth;

class MixtureModelTest {
  private static final double[][] ROWS = SyntheticData.mixture(5, 2, 2, 1).rows();

  /** A normal-inverse-Wishart in two dimensions, updated row by row as in the textbooks. */
  private record Belief(
      double kappa, double nu, double x, double y, double xx, double xy, double yy) {
    /** Student's t. In two dimensions its ratio of Γ functions cancels against its freedom. */
    double predictiveDensity(double[] row) {
      double freedom = nu - 1;
      double widening = (kappa + 1) / (kappa * freedom);
      double dx = row[0] - x;
      double dy = row[1] - y;
      double determinant = xx * yy - xy * xy;
      double distance = (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / determinant / widening;
      return Math.pow(1 + distance / freedom, -(freedom + 2) / 2)
          / (2 * Math.PI * widening * Math.sqrt(determinant));
    }

    Belief after(double[] row) {
      double dx = row[0] - x;
      double dy = row[1] - y;
      double pull = kappa / (kappa + 1);
      return new Belief(
          kappa + 1,
          nu + 1,
          x + dx / (kappa + 1),
          y + dy / (kappa + 1),
          xx + pull * dx * dx,
          xy + pull * dx * dy,
          yy + pull * dy * dy);
    }
  }

  private static Belief usualPrior(int components) {
    double x = Arrays.stream(ROWS).mapToDouble(r -> r[0]).average().orElseThrow();
    double y = Arrays.stream(ROWS).mapToDouble(r -> r[1]).average().orElseThrow();
    double divisor = (ROWS.length - 1.0) * components;
    return new Belief(
        0.01,
        4,
        x,
        y,
        Arrays.stream(ROWS).mapToDouble(r -> (r[0] - x) * (r[0] - x)).sum() / divisor,
        Arrays.stream(ROWS).mapToDouble(r -> (r[0] - x) * (r[1] - y)).sum() / divisor,
        Arrays.stream(ROWS).mapToDouble(r -> (r[1] - y) * (r[1] - y)).sum() / divisor);
  }

  private static double density(int[] state, int components, double alpha, Belief prior) {
    List<Belief> beliefs = new ArrayList<>(Collections.nCopies(components, prior));
    int[] sizes = new int[components];
    double product = 1;
    for (int row = 0; row < state.length; row++) {
      Belief belief = beliefs.get(state[row]);
      product *= (alpha + sizes[state[row]]++) / (components * alpha + row);
      product *= belief.predictiveDensity(ROWS[row]);
      beliefs.set(state[row], belief.after(ROWS[row]));
    }
    return product;
  }

  private static void assertEvidence(MixtureModel model, double alpha, Belief prior) {
    double evidence = 0;
    for (int[] state : Truth.states(model)) {
      double density = density(state, model.domainSize(0), alpha, prior);
      assertEquals(-Math.log(density), model.energy(state), 1e-9);
      evidence += density;
    }
    assertEquals(Math.log(evidence), new Truth(model, 1).logZ(), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6})
  void theEvidenceIsASumOfProductsOfPredictiveDensities(int components) {
    assertEvidence(MixtureModel.builder(ROWS).build(components), 1, usualPrior(components));
  }

  @Test
  void everyPartOfThePriorCanBeSet() {
    MixtureModel model =
        MixtureModel.builder(ROWS)
            .concentration(0.3)
            .shrinkage(2)
            .degreesOfFreedom(1.5)
            .mean(1, -2)
            .scale(new double[][] {{2, -0.5}, {-0.5, 3}})
            .build(3);
    assertEvidence(model, 0.3, new Belief(2, 1.5, 1, -2, 2, -0.5, 3));
    assertEvidence(MixtureModel.builder(ROWS).scale(0.2).build(2), 1, usualPrior(5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1000, 1e200})
  void theDensityIsInTheDataUnits(double unit) {
    double[][] rows = SyntheticData.mixture(30, 3, 2, 2).rows();
    int[] state = IntStream.range(0, 30).map(row -> row % 2).toArray();
    double plain = MixtureModel.builder(rows).build(2).energy(state);
    for (double[] row : rows) {
      row[1] = (row[1] + 1e6) * unit;
    }
    assertEquals(
        plain + 30 * Math.log(unit), MixtureModel.builder(rows).build(2).energy(state), 1e-7);
  }

  @Test
  void aPartitionGivesTheTextbookPosteriorUnderItsOwnLabels() {
    MixtureSummary summary =
        MixtureModel.builder(ROWS)
            .build(2)
            .summarise(WeightedStates.only(new int[] {1, 0, 1, 1, 0}));
    Belief belief = usualPrior(2).after(ROWS[0]).after(ROWS[2]).after(ROWS[3]);
    assertEquals(4.0 / 7, summary.weight(1), 1e-12);
    assertEquals(3, summary.size(1));
    assertArrayEquals(new double[] {belief.x(), belief.y()}, summary.mean(1), 1e-10);
    double[][] covariance = summary.covariance(1);
    assertArrayEquals(new double[] {belief.xx() / 4, belief.xy() / 4}, covariance[0], 1e-10);
    assertArrayEquals(new double[] {belief.xy() / 4, belief.yy() / 4}, covariance[1], 1e-10);
    assertArrayEquals(new double[] {1, 0}, summary.memberships(4));
  }

  @Test
  void twentyComponentsAreAlignedFromNoisyRelabelledSamples() {
    SyntheticData.Clusters data = SyntheticData.mixture(4000, 3, 20, 3);
    Random random = new Random(3);
    List<int[]> samples = new ArrayList<>();
    for (int sample = 0; sample < 12; sample++) {
      List<Integer> labels = new ArrayList<>(IntStream.range(0, 20).boxed().toList());
      Collections.shuffle(labels, random);
      samples.add(
          Arrays.stream(data.components())
              .map(planted -> labels.get(random.nextInt(500) == 0 ? random.nextInt(20) : planted))
              .toArray());
    }
    MixtureSummary summary =
        MixtureModel.builder(data.rows())
            .build(20)
            .summarise(WeightedStates.of(samples, state -> state, state -> random.nextGaussian()));
    int[][] table = new int[20][20];
    IntStream.range(0, 4000)
        .forEach(row -> table[summary.component(row)][data.components()[row]]++);
    for (int component = 0; component < 20; component++) {
      assertTrue(
          Arrays.stream(table[component]).max().orElseThrow() > 0.9 * summary.size(component));
      assertTrue(component == 0 || summary.weight(component) <= summary.weight(component - 1));
    }
  }

  @Test
  void observedRowsKeepTheirLabelsAndGiveTheExactMarginals() {
    MixtureModel model = MixtureModel.builder(ROWS).build(2);
    List<int[]> states = Truth.states(model).stream().filter(state -> state[2] == 1).toList();
    MixtureSummary summary =
        model.summarise(
            WeightedStates.of(states, state -> state, state -> -0.5 * model.energy(state))
                .atBeta(0.5)
                .given(Map.of(2, 1)));
    Truth truth = new Truth(model, 0.5);
    for (int row = 0; row < ROWS.length; row++) {
      int own = row;
      assertEquals(
          2 * truth.expectation(state -> state[own] * state[2]),
          summary.memberships(row)[1],
          1e-10);
    }
  }

  @Test
  void alignedMembershipsSeparateWhatPlainMarginalsCannot() {
    double[][] rows = {{0}, {0.1}, {0.2}, {0.3}, {0.15}, {0.25}, {9}, {9.1}, {9.2}, {9.3}};
    MixtureModel model = MixtureModel.builder(rows).scale(0.001).build(2);
    assertEquals(0.5, new Truth(model, 1).marginals()[0][0], 1e-12);
    MixtureSummary summary = model.summarise(Exhaustive.posterior(model));
    assertEquals(1, summary.memberships(0)[0], 1e-3);
    assertEquals(1, summary.memberships(9)[1], 1e-3);
    assertEquals(9.15, summary.mean(1)[0], 0.02);
  }

  @Test
  void singularDataAreRefusedByName() {
    List<String> names = List.of("a", "b", "c");
    double[][] rows = SyntheticData.mixture(10, 3, 1, 1).rows();
    assertRefused("more than 3 rows", () -> MixtureModel.builder(Arrays.copyOf(rows, 3)).build(1));
    Arrays.stream(rows).forEach(row -> row[2] = 3 * row[0] - row[1] + 1);
    assertRefused("c is a linear", () -> MixtureModel.builder(rows).names(names).build(2));
    Arrays.stream(rows).forEach(row -> row[1] = 0.1);
    assertRefused("b is constant", () -> MixtureModel.builder(rows).names(names).build(2));
    rows[4][1] = Double.NaN;
    assertRefused("row 4", () -> MixtureModel.builder(rows));
    assertRefused("components", () -> MixtureModel.builder(ROWS).build(0));
    assertRefused("too small", () -> MixtureModel.builder(ROWS).mean(1e9, 0).build(2));
    assertRefused(
        "positive definite",
        () -> MixtureModel.builder(ROWS).scale(new double[][] {{1, 2}, {2, 1}}).build(2));
  }

  private static void assertRefused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}

package org.lfis.model.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.State;
import org.lfis.model.data.SyntheticData.Responses;
import org.lfis.testing.Truth;

class RegressionModelTest {
  private static RegressionModel.Builder builder(Responses data) {
    return RegressionModel.builder(data.rows(), data.response());
  }

  /** What least squares leaves of the response, by Gram-Schmidt on the raw columns. */
  private static double[] residuals(Responses data, int[] subset) {
    double[] intercept = new double[data.response().length];
    Arrays.fill(intercept, 1);
    List<double[]> basis = new ArrayList<>(List.of(intercept));
    for (int predictor : IntStream.range(0, subset.length).filter(j -> subset[j] == 1).toArray()) {
      double[] own =
          orthogonal(
              Arrays.stream(data.rows()).mapToDouble(row -> row[predictor]).toArray(), basis);
      if (dot(own, own) > 1e-18) {
        basis.add(own);
      }
    }
    return orthogonal(data.response(), basis);
  }

  private static double[] orthogonal(double[] column, List<double[]> basis) {
    double[] rest = column.clone();
    for (double[] axis : basis) {
      double slope = dot(rest, axis) / dot(axis, axis);
      Arrays.setAll(rest, row -> rest[row] - slope * axis[row]);
    }
    return rest;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(at -> a[at] * b[at]).sum();
  }

  private static void assertEvidence(
      RegressionModel model, Responses data, double g, double inclusion, double tolerance) {
    int n = data.response().length;
    double[] centred = residuals(data, new int[0]);
    double evidence = 0;
    for (int[] subset : Truth.states(model)) {
      double[] rest = residuals(data, subset);
      int k = Arrays.stream(subset).sum();
      double weight =
          Math.pow(inclusion, k)
              * Math.pow(1 - inclusion, subset.length - k)
              * Math.pow(1 + g, (n - 1 - k) / 2.0)
              / Math.pow(1 + g * dot(rest, rest) / dot(centred, centred), (n - 1) / 2.0);
      assertEquals(-Math.log(weight), model.energy(subset), tolerance);
      evidence += weight;
    }
    assertEquals(Math.log(evidence), new Truth(model, 1).logZ(), tolerance);
  }

  @Test
  void theEvidenceIsASumOfBayesFactors() {
    Responses data = SyntheticData.regression(30, 11, 2, 1);
    assertEvidence(builder(data).build(), data, 30, 5.0 / 11, 1e-6);
    assertEvidence(builder(data).g(4).inclusion(0.1).build(), data, 4, 0.1, 1e-6);
  }

  @Test
  void aCollinearPredictorExplainsNothingAndIsNamed() {
    Responses data = SyntheticData.regression(20, 6, 2, 2);
    assertEquals(OptionalInt.empty(), builder(data).build().firstCollinear());
    Arrays.stream(data.rows()).forEach(row -> row[4] = row[0] + 2 * row[1] + 5);
    assertEvidence(builder(data).build(), data, 20, 0.5, 1e-6);
    assertEquals(OptionalInt.of(4), builder(data).build().firstCollinear());
  }

  /** Some subsets of n - 1 are nearly singular, and there the ridge shows. */
  @Test
  void thereMayBeMorePredictorsThanRows() {
    Responses data = SyntheticData.regression(5, 7, 1, 3);
    assertEvidence(builder(data).build(), data, 5, 0.5, 1e-3);
  }

  @Test
  void theSummaryAveragesTheShrunkenFits() {
    Responses data = SyntheticData.regression(25, 6, 2, 4);
    Arrays.stream(data.rows()).forEach(row -> row[3] = 100 * row[3] + 7);
    RegressionModel model = builder(data).build();
    RegressionSummary summary = model.summarise(Exhaustive.posterior(model));
    Truth truth = new Truth(model, 1);
    double[] coefficients = new double[6];
    for (int predictor = 0; predictor < 6; predictor++) {
      assertEquals(truth.marginals()[predictor][1], summary.inclusion(predictor), 1e-10);
      coefficients[predictor] = summary.coefficient(predictor);
    }
    double mean = Arrays.stream(data.response()).average().orElseThrow();
    for (int row : IntStream.range(0, 25).toArray()) {
      double fitted = data.response()[row] - truth.expectation(s -> residuals(data, s)[row]);
      assertEquals(
          mean + 25.0 / 26 * (fitted - mean),
          summary.intercept() + dot(coefficients, data.rows()[row]),
          1e-7);
    }
  }

  /** Their correlations would fill 20 GB, and these two share a slot among those that are kept. */
  @Test
  void fiftyThousandPredictorsNeedNoSquareTable() {
    Responses data = SyntheticData.regression(12, 50_000, 1, 5);
    RegressionModel model = builder(data).build();
    int[] values = new int[50_000];
    values[0] = 1;
    values[336] = 1;
    double before = model.energy(values);
    State state = model.newState(values);
    double[] local = new double[2];
    state.localEnergies(49_999, local);
    values[49_999] = 1;
    assertEquals(model.energy(values) - before, local[1] - local[0], 1e-9);
    Arrays.setAll(data.rows(), r -> new double[] {data.rows()[r][0], data.rows()[r][336]});
    RegressionModel pair = builder(data).inclusion(model.inclusion()).build();
    assertEquals(
        pair.energy(new int[] {1, 1}) - pair.energy(new int[2]),
        before - model.energy(new int[50_000]),
        1e-9);
  }

  @Test
  void aConstantColumnIsRefusedByName() {
    Responses data = SyntheticData.regression(9, 2, 1, 6);
    Arrays.stream(data.rows()).forEach(row -> row[1] = 3);
    RegressionModel.Builder named = builder(data).names(List.of("a", "b"));
    assertEquals(
        "b is constant", assertThrows(IllegalArgumentException.class, named::build).getMessage());
    assertThrows(IllegalArgumentException.class, () -> named.inclusion(1));
  }
}

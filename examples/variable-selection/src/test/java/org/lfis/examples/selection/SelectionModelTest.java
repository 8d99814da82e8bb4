package org.lfis.examples.selection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.State;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;
import org.lfis.parallel.Status;

class SelectionModelTest {
  private static final double PRIOR = 1.0 / 3;
  private static final Path SAMPLE = Path.of("sample.csv");

  @Test
  void matchesEnumerationOnFifteenCorrelatedPredictors() throws IOException {
    Dataset data = Dataset.read(SAMPLE);
    double[] weights =
        IntStream.range(0, 1 << 15).mapToDouble(subset -> weight(data, subset)).toArray();
    double total = Arrays.stream(weights).sum();
    for (Method method : List.of(Method.AUTO, Method.SMC)) {
      Result result =
          Lfis.of(new SelectionModel(data, PRIOR))
              .with(Settings.defaults().withMethod(method))
              .marginals();
      double error = result.standardError().orElseThrow();
      assertTrue(error < 0.05, method + " has a standard error of " + error);
      assertEquals(Math.log(total), result.logZ().orElseThrow(), 1e-5 + 4 * error);
      for (int predictor = 0; predictor < 15; predictor++) {
        int bit = 1 << predictor;
        double included =
            IntStream.range(0, weights.length)
                .filter(subset -> (subset & bit) != 0)
                .mapToDouble(subset -> weights[subset])
                .sum();
        assertEquals(
            included / total,
            result.marginals()[predictor][1],
            1e-5 + 4 * result.marginalError().orElse(0));
      }
    }
  }

  /**
   * Prior times Bayes factor, by Gram-Schmidt on the raw columns: no code shared with the model.
   */
  private static double weight(Dataset data, int subset) {
    int n = data.rows();
    double[] intercept = new double[n];
    Arrays.fill(intercept, 1);
    List<double[]> basis = new ArrayList<>(List.of(intercept));
    double[] centred = residual(data.columns()[15], basis);
    for (int predictor = 0; predictor < 15; predictor++) {
      if ((subset & (1 << predictor)) != 0) {
        basis.add(residual(data.columns()[predictor], basis));
      }
    }
    double[] left = residual(centred, basis);
    double unexplained = dot(left, left) / dot(centred, centred);
    int k = Integer.bitCount(subset);
    return Math.pow(PRIOR, k)
        * Math.pow(1 - PRIOR, 15 - k)
        * Math.pow(1 + n, (n - 1 - k) / 2.0)
        / Math.pow(1 + n * unexplained, (n - 1) / 2.0);
  }

  private static double[] residual(double[] column, List<double[]> orthogonal) {
    double[] left = column.clone();
    for (double[] axis : orthogonal) {
      double slope = dot(left, axis) / dot(axis, axis);
      for (int i = 0; i < left.length; i++) {
        left[i] -= slope * axis[i];
      }
    }
    return left;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Test
  void incrementalStateAgreesWithRecomputation() throws IOException {
    SelectionModel model = new SelectionModel(Dataset.read(SAMPLE), PRIOR);
    Random random = new Random(1);
    int[] values = new int[15];
    State state = model.newState(values);
    double[] local = new double[2];
    for (int step = 0; step < 5000; step++) {
      int variable = random.nextInt(15);
      state.localEnergies(variable, local);
      values[variable] = 0;
      double without = model.energy(values);
      values[variable] = 1;
      assertEquals(model.energy(values) - without, local[1] - local[0], 1e-8);
      values[variable] = random.nextInt(2);
      state.set(variable, values[variable]);
    }
  }

  @Test
  void findsThePlantedPredictorsAmongTwoHundred() {
    Random random = new Random(2);
    double[][] columns = new double[201][150];
    for (int row = 0; row < 150; row++) {
      double x = random.nextGaussian();
      for (int predictor = 0; predictor < 200; predictor++) {
        x = 0.8 * x + 0.6 * random.nextGaussian();
        columns[predictor][row] = x;
        columns[200][row] += predictor % 50 == 0 ? x : 0;
      }
      columns[200][row] += random.nextGaussian();
    }
    Dataset data =
        new Dataset(IntStream.rangeClosed(0, 200).mapToObj(i -> "x" + i).toList(), columns);
    Result result = Main.posterior(data, 5.0 / 200);
    assertEquals(Status.CONVERGED, result.status());
    double[][] marginals = result.marginals();
    assertEquals(
        List.of(0, 50, 100, 150),
        IntStream.range(0, 200)
            .filter(predictor -> marginals[predictor][1] > 0.5)
            .boxed()
            .toList());
  }
}

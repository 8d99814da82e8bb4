package org.lfis.model.data;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ModelProbabilitiesTest {
  @Test
  void theErrorIsTheSpreadUnderNoisyEvidences() {
    double[] logZ = {-5000, -5000 + Math.log(3), -5000 + Math.log(4), Double.NEGATIVE_INFINITY};
    double[] errors = {0.05, 0, 0.02, 0};
    ModelProbabilities exact = ModelProbabilities.of(logZ, errors);
    assertEquals(3.0 / 8, exact.probability(1), 1e-11);
    assertEquals(2, exact.mostProbable());
    Random random = new Random(1);
    double squares = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      double[] noisy = logZ.clone();
      for (int model = 0; model < noisy.length; model++) {
        noisy[model] += errors[model] * random.nextGaussian();
      }
      squares += Math.pow(ModelProbabilities.of(noisy, errors).probability(1) - 3.0 / 8, 2);
    }
    assertEquals(1, Math.sqrt(squares / 10_000) / exact.standardError(1), 0.03);
  }
}

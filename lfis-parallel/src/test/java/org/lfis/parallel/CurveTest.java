package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lfis.model.Model;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class CurveTest {
  private static final List<Double> BETAS = List.of(1.5, 0.25, 1.0, 0.5);
  private static final Model MODEL = TestModels.denseIsing(11, 1);

  @Test
  void exactAnswersStayExact() {
    List<Result> curve = Lfis.of(MODEL).curve(BETAS);
    for (int i = 0; i < BETAS.size(); i++) {
      assertEquals(Status.EXACT, curve.get(i).status());
      assertEquals(new Truth(MODEL, BETAS.get(i)).logZ(), curve.get(i).logZ().orElseThrow(), 1e-10);
    }
  }

  @Test
  void annealingGivesEveryTemperatureWithErrors() {
    List<Result> curve =
        Lfis.of(MODEL)
            .with(
                Settings.defaults()
                    .withMethod(Method.SMC)
                    .withChains(128)
                    .withPopulations(32)
                    .withSteps(40))
            .curve(BETAS);
    for (int i = 0; i < BETAS.size(); i++) {
      double beta = BETAS.get(i);
      Truth truth = new Truth(MODEL, beta);
      Result point = curve.get(i);
      assertEquals(Status.CONVERGED, point.status());
      assertEquals(
          truth.logZ(), point.logZ().orElseThrow(), 5 * point.standardError().orElseThrow());
      assertEquals(
          truth.logZ() + beta * truth.meanEnergy(),
          point.entropy().orElseThrow(),
          5 * point.entropyError().orElseThrow());
      assertEquals(
          beta * beta * truth.energyVariance(),
          point.heatCapacity().orElseThrow(),
          5 * point.heatCapacityError().orElseThrow());
    }
  }
}

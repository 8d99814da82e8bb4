package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.parallel.internal.anneal.Annealing;
import org.lfis.parallel.internal.anneal.Tempering;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Extras;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;
import org.lfis.weighting.internal.average.ErrorBars;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.verdict.Verdict;

/** SMC and tempering on models with closed forms. Statistical bounds are 5 standard errors. */
class AnnealingTest {
  private static Settings settings(Method method, int chains, int steps) {
    return Settings.defaults()
        .withMethod(method)
        .withChains(chains)
        .withSteps(steps)
        .withPopulations(16)
        .withMaxTable(1);
  }

  /** The method's own estimate, which no witness has seen. */
  private static Finding solve(
      Function<Job, Engine> method,
      Model model,
      Task task,
      Settings settings,
      List<Double> warmer) {
    Workers workers =
        new Workers(ForkJoinPool.commonPool(), 1, () -> false, Workers.NO_LISTENER, null);
    Engine engine =
        method.apply(
            new Job(
                new Structure(model),
                task,
                settings,
                new Extras(List.of(), List.of(), warmer),
                workers));
    Plan plan = engine.plan(new Grant(0, 0));
    return inTurn(engine.start(plan), plan.units());
  }

  private static <T> Finding inTurn(Series<T> series, int units) {
    for (int unit = 0; unit < units; unit++) {
      series.add(series.next().run(() -> false));
    }
    return series.finding(() -> false);
  }

  private static void assertTrusted(double logZ, Estimate found) {
    assertEquals(List.of(), Verdict.of(found).warnings(""));
    assertEquals(logZ, found.value(Field.LOG_Z), 5 * found.error(Field.LOG_Z));
  }

  private static double exactLogZ(Model model, double beta) {
    return Lfis.of(model)
        .with(Settings.defaults().withMethod(Method.EXACT).withBeta(beta))
        .logZ()
        .logZ()
        .orElseThrow();
  }

  private static IsingModel strip(int length, int width, DoubleSupplier couplings) {
    IsingModel.Builder model = IsingModel.builder(length * width);
    for (int i = 1; i < length * width; i++) {
      if (i % width > 0) {
        model.addCoupling(i, i - 1, couplings.getAsDouble());
      }
      if (i >= width) {
        model.addCoupling(i, i - width, couplings.getAsDouble());
      }
    }
    return model.build();
  }

  @Test
  void oneRunGivesTheWholeCurve() {
    List<Double> warmer = List.of(0.0, 0.37, 1.1);
    for (Model model : List.of(TestModels.denseIsing(10, 1), TestModels.factorGraph(7, 0.15, 1))) {
      for (Finding found :
          List.of(
              solve(
                  Annealing::new,
                  model,
                  Task.LOG_Z,
                  settings(Method.SMC, 128, 30).withBeta(2),
                  warmer),
              solve(
                  Tempering::new,
                  model,
                  Task.LOG_Z,
                  settings(Method.TEMPERING, 8, 1000).withBeta(2),
                  warmer))) {
        Map<Double, Estimate> curve = new HashMap<>(found.estimate().get(Field.CURVE));
        assertEquals(Set.copyOf(warmer), curve.keySet());
        curve.put(2.0, found.estimate());
        curve.forEach(
            (beta, point) -> {
              Truth truth = new Truth(model, beta);
              assertTrusted(truth.logZ(), point);
              double energy = point.value(Field.MEAN_ENERGY);
              assertEquals(truth.meanEnergy(), energy, 5 * point.error(Field.MEAN_ENERGY));
              assertEquals(
                  truth.energyVariance(),
                  point.value(Field.ENERGY_VARIANCE),
                  5 * point.error(Field.ENERGY_VARIANCE));
              Measured entropy = ErrorBars.withEntropy(point, beta).get(Field.ENTROPY);
              assertEquals(
                  truth.logZ() + beta * truth.meanEnergy(),
                  entropy.value(),
                  5 * entropy.error() + 1e-9);
            });
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SMC", "TEMPERING"})
  void aTargetErrorStopsEarlyAndTheSettingsRepeatIt(Method method) {
    Model model = TestModels.denseIsing(12, 2);
    Settings settings =
        Settings.defaults().withMethod(method).withBeta(2).withTargetError(0.02).withVector(false);
    Result result = Lfis.of(model).with(settings).logZ();
    double error = result.standardError().orElseThrow();
    assertEquals(Status.CONVERGED, result.status());
    assertTrue(error <= 0.02 && error > 0.004, "error " + error);
    assertEquals(new Truth(model, 2).logZ(), result.logZ().orElseThrow(), 5 * error);
    assertEquals(result.logZ(), Lfis.of(model).with(result.settings()).logZ().logZ());
  }

  @Test
  void crossedParticlesWeighAColdGlass() {
    IsingModel glass = strip(50, 4, new Random(1)::nextGaussian);
    assertTrusted(
        exactLogZ(glass, 1.5),
        solve(
                Annealing::new,
                glass,
                Task.LOG_Z,
                settings(Method.SMC, 128, 400).withBeta(1.5),
                List.of())
            .estimate());
  }

  /**
   * The ordered phase outweighs the disordered one from β = 5.8 on, which stays stable up to 16.
   */
  @Test
  void aPhaseThatCoolingMissesWithdrawsTheTrust() {
    int count = 150;
    PottsModel.Builder potts = PottsModel.builder(count, 16);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        potts.addCoupling(i, j, -1.0 / count);
      }
    }
    for (double beta : new double[] {4.5, 6.3}) {
      Finding found =
          solve(
              Annealing::new,
              potts.build(),
              Task.LOG_Z,
              settings(Method.SMC, 16, 60).withPopulations(8).withBeta(beta),
              List.of());
      assertEquals(beta < 5.8, found.verdict().trusted(), found.verdict().warnings("")::toString);
      assertTrue(
          found.verdict().warnings("").stream()
              .allMatch(warning -> warning.contains("first-order")));
    }
  }

  @Test
  void laddersWithoutRoundTripsAreNotTrusted() {
    Model model = TestModels.denseIsing(10, 1);
    Finding hurried =
        solve(Tempering::new, model, Task.LOG_Z, settings(Method.TEMPERING, 32, 60), List.of());
    assertTrue(hurried.verdict().warnings("").get(0).startsWith("Too few replicas"));
    // With every swap taken, a replica is back after twice as many scans as there are rungs.
    Finding free =
        solve(
            Tempering::new,
            model,
            Task.LOG_Z,
            settings(Method.TEMPERING, 5, 400).withBeta(0),
            List.of());
    assertEquals(16 * 300 / 2, free.estimate().get(Field.ROUND_TRIPS));
  }
}

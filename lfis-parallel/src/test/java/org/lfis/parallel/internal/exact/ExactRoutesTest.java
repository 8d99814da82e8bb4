package org.lfis.parallel.internal.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.order.EliminationOrder;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.RefusedException;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;
import org.lfis.parallel.Status;
import org.lfis.parallel.internal.run.Extras;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Field;

class ExactRoutesTest {
  private static final int DRAWS = 4000;
  private static final List<Model> MODELS =
      List.of(
          TestModels.denseIsing(17, 1),
          TestModels.sparseIsing(1),
          TestModels.potts(6, 3, 1),
          TestModels.factorGraph(8, 0.15, 1));

  private static Job job(Model model, Task task, double beta) {
    Workers workers = new Workers(ForkJoinPool.commonPool(), 0, () -> false, progress -> {}, null);
    return new Job(
        new Structure(model),
        task,
        Settings.defaults().withBeta(beta).withTop(9).withResample(DRAWS),
        Extras.NONE,
        workers);
  }

  private static List<Finding> byBothRoutes(Model model, Task task, double beta) {
    Job job = job(model, task, beta);
    return List.of(
        new EliminationRoute(job).run().orElseThrow(),
        new EnumerationRoute(job).run().orElseThrow());
  }

  @Test
  void sumsAndMomentsAreExact() {
    for (Model model : MODELS) {
      for (double beta : new double[] {0, 1.5, 1000}) {
        Truth truth = new Truth(model, beta);
        double[][] marginals = truth.marginals();
        for (Finding found : byBothRoutes(model, Task.MARGINALS, beta)) {
          assertEquals(truth.logZ(), found.estimate().value(Field.LOG_Z), 1e-9);
          assertEquals(truth.meanEnergy(), found.estimate().value(Field.MEAN_ENERGY), 1e-9);
          assertEquals(truth.energyVariance(), found.estimate().value(Field.ENERGY_VARIANCE), 1e-9);
          for (int variable = 0; variable < marginals.length; variable++) {
            assertArrayEquals(
                marginals[variable],
                found.estimate().get(Field.MARGINALS).entries()[variable],
                1e-9);
          }
        }
      }
    }
  }

  @Test
  void bestStatesAreTheBottomOfTheSpectrum() {
    for (Model model : MODELS) {
      double[] lowest = Arrays.copyOf(new Truth(model, 1).spectrum(), 9);
      for (Finding found : byBothRoutes(model, Task.OPTIMUM, 1)) {
        assertArrayEquals(
            lowest,
            found.estimate().get(Field.BEST_STATES).stream().mapToDouble(Draw::energy).toArray(),
            1e-9);
      }
    }
  }

  @Test
  void samplesHaveTheRightMeanEnergy() {
    for (Model model : MODELS) {
      Truth truth = new Truth(model, 1);
      for (Finding found : byBothRoutes(model, Task.SAMPLES, 1)) {
        double mean =
            found.estimate().get(Field.SAMPLES).stream()
                .mapToDouble(Draw::energy)
                .average()
                .orElseThrow();
        assertEquals(truth.meanEnergy(), mean, 4.5 * Math.sqrt(truth.energyVariance() / DRAWS));
      }
    }
  }

  @Test
  void summingOutALayerIsExact() {
    for (Model model : List.of(TestModels.denseIsing(14, 1), TestModels.grid(4, 4, 1))) {
      assertEquals(
          new Truth(model, 2).logZ(),
          new LayerRoute(job(model, Task.LOG_Z, 2))
              .run()
              .orElseThrow()
              .estimate()
              .value(Field.LOG_Z),
          1e-10);
    }
  }

  @Test
  void aGridGetsItsTrueWidthAndIsRefusedPastTheTableLimit() {
    Model grid = TestModels.grid(20, 20, 1);
    assertEquals(20, EliminationOrder.search(grid).orElseThrow().width());
    Lfis lfis = Lfis.of(grid).with(Settings.defaults().withMethod(Method.EXACT).withMaxTable(4096));
    assertTrue(
        assertThrows(RefusedException.class, lfis::logZ).getMessage().contains("2097152 entries"));
  }

  @Test
  void beliefPropagationIsExactOnATreeAndSaysWhenItStopsShort() {
    IsingModel chain = TestModels.grid(1, 9, 1);
    Truth truth = new Truth(chain, 2);
    Settings settings = Settings.defaults().withMethod(Method.BP).withBeta(2);
    Result result = Lfis.of(chain).with(settings).marginals();
    assertEquals(Status.APPROXIMATE, result.status());
    assertEquals(truth.logZ(), result.logZ().orElseThrow(), 1e-8);
    assertArrayEquals(truth.marginals()[4], result.marginals()[4], 1e-8);
    assertEquals(Status.UNCONVERGED, Lfis.of(chain).with(settings.withSteps(2)).logZ().status());
  }
}

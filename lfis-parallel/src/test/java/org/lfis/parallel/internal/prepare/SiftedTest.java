package org.lfis.parallel.internal.prepare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lfis.model.FactorGraph;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Sample;
import org.lfis.parallel.Settings;
import org.lfis.parallel.Status;
import org.lfis.parallel.internal.run.Checkpoint;
import org.lfis.parallel.internal.run.Extras;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.testing.Packings;

class SiftedTest {
  private static final FactorGraph GRAPH = Packings.discs(3, 6, 7, 2);
  private static final Settings COLD = Settings.defaults().withBeta(12);

  private static boolean sifted(Result result) {
    return result.notes().stream().anyMatch(note -> note.startsWith("Set aside"));
  }

  /** A caller's function keeps every value in. */
  private static Lfis whole(Lfis lfis) {
    return lfis.observe(state -> 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void theBestStatesAreThoseOfTheWholeModel(int top) {
    Lfis lfis = Lfis.of(GRAPH).given(Map.of(4, 3)).with(Settings.defaults().withTop(top));
    Result found = lfis.optimize();
    Result truth = whole(lfis).optimize();

    assertTrue(sifted(found));
    assertFalse(sifted(truth));
    assertEquals(Status.EXACT, found.status());
    assertEquals(top, found.bestStates().size());
    for (int rank = 0; rank < top; rank++) {
      assertArrayEquals(truth.bestStates().get(rank).state(), found.bestStates().get(rank).state());
      assertEquals(truth.bestStates().get(rank).energy(), found.bestStates().get(rank).energy());
    }
  }

  @Test
  void aSearchKeepsItsStartAndGetsABound() {
    Lfis lfis = Lfis.of(Packings.discs(4, 8, 6, 5));
    Sample best = whole(lfis).optimize().bestStates().get(0);
    Settings brief =
        Settings.defaults().withMethod(Method.GIBBS).withChains(1).withTop(3).withFlips(1);
    Result found = lfis.with(brief).startingFrom(List.of(best.state())).optimize();

    assertEquals(best.energy(), found.bestStates().get(0).energy());
    assertTrue(found.energyLower().orElseThrow() <= best.energy());
  }

  @Test
  void coldSumsStayExactAndTheirSamplesAreOfTheWholeModel() {
    Lfis lfis = Lfis.of(GRAPH).with(COLD);
    Result found = lfis.sample();

    assertTrue(sifted(found));
    assertEquals(Status.EXACT, found.status());
    assertEquals(whole(lfis).logZ().logZ().orElseThrow(), found.logZ().orElseThrow(), 1e-10);
    found.samples().forEach(draw -> assertEquals(GRAPH.energy(draw.state()), draw.energy(), 1e-10));
  }

  @Test
  void thePapersMethodAndQuickMarginalsKeepEveryValue() {
    Settings paper = COLD.withMethod(Method.LFIS).withChains(4).withFlips(10);

    assertFalse(sifted(Lfis.of(GRAPH).with(paper).logZ()));
    assertFalse(sifted(Lfis.of(GRAPH).with(COLD).marginals()));
  }

  @Test
  void wideMarginalsComeBackInTheWholeModelsValues() {
    Lfis lfis =
        Lfis.of(Packings.discs(9, 9, 8, 1))
            .with(COLD.withBeta(100).withMethod(Method.BP).withSteps(1));
    Result found = lfis.marginals();

    assertTrue(sifted(found));
    assertEquals(81, found.marginals().length);
    for (double[] marginal : found.marginals()) {
      assertEquals(8, marginal.length);
      assertEquals(1, Arrays.stream(marginal).sum(), 1e-12);
    }
  }

  @Test
  void aSampledRunResumesToTheSameBits(@TempDir Path folder) {
    Settings few = COLD.withMethod(Method.SMC).withChains(16).withSteps(20).withMaxTable(1);
    Lfis saving = Lfis.of(GRAPH).checkpoint(folder.resolve("run"));
    assertTrue(sifted(saving.with(few.withPopulations(4)).logZ()));

    Result resumed = saving.with(few.withPopulations(8)).logZ();
    assertTrue(sifted(resumed));
    assertEquals(Lfis.of(GRAPH).with(few.withPopulations(8)).logZ().logZ(), resumed.logZ());
  }

  @Test
  void aCheckpointOfTheWholeModelKeepsItWhole(@TempDir Path folder) {
    Workers workers =
        new Workers(
            ForkJoinPool.commonPool(),
            0,
            () -> false,
            Workers.NO_LISTENER,
            Checkpoint.open(folder.resolve("run"), "earlier"));
    Job job = new Job(new Structure(GRAPH), Task.LOG_Z, COLD, Extras.NONE, workers);
    assertNotSame(GRAPH, Sifted.of(job).job().model());

    workers.remember("method", () -> 0);
    assertSame(GRAPH, Sifted.of(job).job().model());
  }
}

package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class SearchSolverTest {
  private static final Settings SEARCH = Settings.defaults().withMethod(Method.SEARCH);

  /** So little work that the outcome depends on every random draw. */
  private static final Settings BRIEF = SEARCH.withFlips(2000).withChains(3).withRounds(7);

  private static Result optimize(Model model, Settings settings) {
    return Lfis.of(model).with(settings).optimize();
  }

  private static double bestEnergy(Result result) {
    return result.bestStates().get(0).energy();
  }

  @Test
  void findsTheBestFewStatesOfEveryKindOfModel() {
    TestModels.everyKind(1)
        .forEach(
            (kind, model) -> {
              List<Sample> found = optimize(model, SEARCH.withTop(4)).bestStates();
              double[] expected =
                  Truth.states(model).stream()
                      .mapToDouble(model::energy)
                      .filter(Double::isFinite)
                      .sorted()
                      .limit(4)
                      .toArray();
              double[] energies = found.stream().mapToDouble(Sample::energy).toArray();
              assertArrayEquals(expected, energies, 1e-9, kind);
              assertEquals(found.size(), found.stream().distinct().count(), kind);
              found.forEach(s -> assertEquals(model.energy(s.state()), s.energy(), 1e-9, kind));
            });
  }

  @Test
  void listsEveryStateWhenThereAreFewerThanAskedFor() {
    Result result = optimize(IsingModel.builder(1).addField(0, 2).build(), SEARCH.withTop(5));
    assertEquals(List.of(-2.0, 2.0), result.bestStates().stream().map(Sample::energy).toList());
  }

  @Test
  void findsAPlantedStateAtAnyScaleOfEnergy() {
    for (int span : new int[] {2, 100}) {
      for (double scale : new double[] {1e-7, 1, 1e5}) {
        UniformRandomProvider random = Draws.stream(span, "planted");
        int[] planted = new int[150];
        Arrays.setAll(planted, i -> Draws.below(random, 2));
        IsingModel.Builder builder = IsingModel.builder(planted.length);
        for (int i = 0; i < planted.length; i++) {
          for (int j = Math.max(0, i - span); j < i; j++) {
            int sign = planted[i] == planted[j] ? -1 : 1;
            builder.addCoupling(i, j, sign * scale * Draws.uniform(random));
          }
        }
        Model model = builder.build();
        double found = bestEnergy(optimize(model, SEARCH.withRounds(4)));
        assertEquals(model.energy(planted), found, 1e-9 * scale);
      }
    }
  }

  @Test
  void threadsAndVectorsDoNotChangeTheResult() {
    for (Model model :
        List.of(
            TestModels.grid(25, 25, 1),
            TestModels.denseIsing(150, 1),
            TestModels.potts(60, 3, 1),
            TestModels.factorGraph(100, 0.02, 1))) {
      Result one = onThreads(1, model, BRIEF.withTop(3).withVector(false));
      Result many = onThreads(7, model, BRIEF.withTop(3));
      assertEquals(one.bestStates(), many.bestStates());
      assertEquals(one.meanEnergy(), many.meanEnergy());
    }
  }

  private static Result onThreads(int threads, Model model, Settings settings) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return Lfis.of(model).with(settings).on(pool).optimize();
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void stopsAtATargetWithSettingsThatRepeatTheRun() {
    Model model = TestModels.denseIsing(150, 2);
    double target = bestEnergy(optimize(model, BRIEF));
    Settings open = SEARCH.withFlips(2000).withChains(3).withTimeLimit(Duration.ofHours(1));
    Result timed = optimize(model, open.withTarget(target));
    assertEquals(target, bestEnergy(timed));
    assertTrue(timed.settings().rounds().orElseThrow() <= 7);
    assertEquals(timed.bestStates(), optimize(model, timed.settings()).bestStates());
    assertFalse(optimize(model, BRIEF.withTarget(target - 1)).warnings().isEmpty());
  }

  @Test
  void withNoTimeItStillAnswersAndWarns() {
    Model model = TestModels.grid(20, 20, 1);
    Result result = optimize(model, SEARCH.withTimeLimit(Duration.ZERO));
    assertEquals(model.energy(result.bestStates().get(0).state()), bestEnergy(result), 1e-9);
    assertFalse(result.warnings().isEmpty());
  }

  @Test
  void aCancelledRunResumesToTheSameResult(@TempDir Path folder) {
    Lfis search = Lfis.of(TestModels.grid(25, 25, 2)).with(BRIEF);
    Lfis saved = search.checkpoint(folder.resolve("search.checkpoint"));
    AtomicInteger reports = new AtomicInteger();
    Result broken =
        saved
            .onProgress(progress -> reports.incrementAndGet())
            .cancelWhen(() -> reports.get() >= 4)
            .optimize();
    assertTrue(broken.partial());
    Result resumed = saved.optimize();
    Result unbroken = search.optimize();
    assertEquals(unbroken.bestStates(), resumed.bestStates());
    assertEquals(unbroken.meanEnergy(), resumed.meanEnergy());
  }

  @Test
  void findingNoAllowedStateIsNotCalledAProof() {
    FactorGraph.Builder oddCycle = FactorGraph.builder(2, 2, 2);
    for (int i = 0; i < 3; i++) {
      oddCycle.addWeights(new int[] {i, (i + 1) % 3}, 0, 1, 1, 0);
    }
    Result result = optimize(TestModels.opaque(oddCycle.build()), SEARCH);
    assertEquals(Status.UNCONVERGED, result.status());
    assertEquals(List.of(), result.bestStates());
  }

  @Test
  void noSingleChangeImprovesTheBestStateHoweverLittleWorkWasDone() {
    for (Model model :
        List.of(
            TestModels.grid(20, 20, 1),
            TestModels.denseIsing(100, 1),
            TestModels.potts(60, 3, 1),
            TestModels.factorGraph(100, 0, 1))) {
      for (Settings brief :
          List.of(SEARCH.withFlips(1).withRounds(8), SEARCH.withTimeLimit(Duration.ZERO))) {
        Sample best = optimize(model, brief).bestStates().get(0);
        for (int variable = 0; variable < model.variableCount(); variable++) {
          int[] other = best.state().clone();
          for (int value = 0; value < model.domainSize(variable); value++) {
            other[variable] = value;
            assertTrue(model.energy(other) >= best.energy() - 1e-9);
          }
        }
      }
    }
  }

  @Test
  void itReturnsNothingWorseThanItsStart() {
    Model model = TestModels.denseIsing(150, 3);
    Sample good = optimize(model, SEARCH.withRounds(8)).bestStates().get(0);
    Lfis hasty = Lfis.of(model).with(SEARCH.withFlips(1).withRounds(1));
    assertTrue(bestEnergy(hasty.optimize()) > good.energy());
    assertTrue(bestEnergy(hasty.startingFrom(List.of(good.state())).optimize()) <= good.energy());
  }
}

package org.lfis.parallel.internal.largeflip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;
import org.lfis.testing.TestModels;

/** Tuned moves, early looks and given starts. */
class LargeFlipRunsTest {
  private static final Settings LFIS = Settings.defaults().withMethod(Method.LFIS);

  private static Lfis on(Model model, Settings settings) {
    return Lfis.of(model).with(settings).on(ForkJoinPool.commonPool());
  }

  @Test
  void theChosenMovesRepeatTheRunOnAnyThreads() {
    Model model = TestModels.denseIsing(40, 1);
    Settings asked = LFIS.withChains(8).withFlips(100).withAutoMoveSize();
    for (Settings settings : List.of(asked, asked.withMethod(Method.STRATIFIED).withMaxTable(1))) {
      Result tuned = on(model, settings).logZ();
      assertFalse(tuned.settings().autoMoveSize());
      assertEquals(tuned.logZ(), on(model, tuned.settings()).logZ().logZ());
      ForkJoinPool five = new ForkJoinPool(5);
      assertEquals(tuned.settings(), on(model, settings).on(five).logZ().settings());
      five.shutdown();
    }
    Result best = on(model, asked).optimize();
    assertEquals(best.meanEnergy(), on(model, best.settings()).optimize().meanEnergy());
  }

  @Test
  void earlyLooksLeaveNoTraceInTheAnswer() {
    Model model = TestModels.denseIsing(12, 1);
    Settings settings =
        Settings.defaults()
            .withMethod(Method.STRATIFIED)
            .withChains(700)
            .withFlips(10)
            .withKeep(8)
            .withMaxTable(1);
    Set<Double> early = new HashSet<>();
    Result watched =
        on(model, settings)
            .onProgress(progress -> progress.estimate().ifPresent(early::add))
            .logZ();
    assertTrue(early.size() >= 2);
    assertEquals(on(model, settings).logZ().logZ(), watched.logZ());
  }

  /** The heaviest independent set of disjoint cliques has the one heavy node of each. */
  private static Model cliques(int count, int size) {
    IsingModel.Builder model = IsingModel.builder(count * size);
    for (int i = 0; i < count * size; i++) {
      model.addQuboTerm(i, i, i % size == 3 ? -1 : -0.5);
      for (int j = i - i % size; j < i; j++) {
        model.addQuboTerm(i, j, 1000);
      }
    }
    return model.build();
  }

  @Test
  void pilotsSolveAPenaltyModelOnWhichThePapersChoicesFail() {
    Model model = cliques(20, 10);
    Settings settings = LFIS.withChains(2).withFlips(2000);
    assertTrue(on(model, settings).optimize().bestStates().get(0).energy() > -20);
    assertEquals(
        -20, on(model, settings.withAutoMoveSize()).optimize().bestStates().get(0).energy(), 1e-9);
  }

  @Test
  void optimisersReturnNothingWorseThanTheirStart() {
    int[] optimum = IntStream.range(0, 200).map(i -> i % 10 == 3 ? 1 : 0).toArray();
    int[] nearly = optimum.clone();
    nearly[4] = 1;
    for (Method method : List.of(Method.LFIS, Method.EDA, Method.NFW, Method.GIBBS)) {
      Lfis lfis = on(cliques(20, 10), LFIS.withMethod(method).withChains(1).withFlips(5));
      assertEquals(
          -20,
          lfis.startingFrom(List.of(new int[200], optimum)).optimize().bestStates().get(0).energy(),
          1e-9);
      if (method == Method.LFIS) {
        Lfis cold = lfis.with(LFIS.withBeta(5).withChains(8).withFlips(1));
        assertEquals(
            -20, cold.startingFrom(List.of(nearly)).optimize().bestStates().get(0).energy(), 1e-9);
      }
    }
  }
}

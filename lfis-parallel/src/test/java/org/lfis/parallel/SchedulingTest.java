package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lfis.model.Generators;
import org.lfis.model.Model;

/** Targets, lists of β and the heap. No test here waits for a clock. */
class SchedulingTest {
  private static final Model GLASS = Generators.sk(16, 4);

  @ParameterizedTest
  @EnumSource(names = {"LFIS", "STRATIFIED", "SMC", "TEMPERING", "BRIDGED", "GUIDED", "GIBBS"})
  void aTargetWithoutALimitIsMetWithTheSameBitsOnAnyThreads(Method method) {
    Lfis lfis =
        Lfis.of(GLASS)
            .with(
                Settings.defaults()
                    .withMethod(method)
                    .withBeta(0.7)
                    .withMaxTable(64)
                    .withTargetError(0.02));
    ForkJoinPool five = new ForkJoinPool(5);
    Result result = lfis.marginals();
    Result again = lfis.on(five).marginals();
    five.shutdown();
    assertEquals(List.of(), result.warnings());
    assertTrue(result.standardError().orElse(result.marginalError().orElseThrow()) <= 0.02);
    assertEquals(result.settings(), again.settings());
    assertEquals(result.meanEnergy(), again.meanEnergy());
    assertEquals(
        result.meanEnergy(), Lfis.of(GLASS).with(result.settings()).marginals().meanEnergy());
  }

  @Test
  void eachBetaOfAListSaysWhetherItMissedTheTarget() {
    Settings settings =
        Settings.defaults()
            .withMethod(Method.SMC)
            .withChains(16)
            .withSteps(10)
            .withPopulations(16)
            .withTargetError(0.001);
    List<Result> curve = Lfis.of(GLASS).with(settings).curve(List.of(0.0, 0.5, 1.0));
    assertEquals(
        List.of(false, true, true),
        curve.stream().map(point -> point.warnings().toString().contains("target error")).toList());
  }

  @Test
  void aLimitThatHasPassedStillGivesEveryBetaAnAnswerThatIsNotTrusted() {
    for (Method method : List.of(Method.AUTO, Method.SMC, Method.LFIS, Method.GUIDED)) {
      Settings settings =
          Settings.defaults().withMethod(method).withMaxTable(16).withTimeLimit(Duration.ZERO);
      List<Result> curve =
          Lfis.of(Generators.lattice(new int[] {12, 12}, 1))
              .with(settings)
              .curve(List.of(0.5, 1.0, 2.0));
      assertEquals(
          Collections.nCopies(3, Status.UNCONVERGED), curve.stream().map(Result::status).toList());
    }
  }

  @Test
  void populationsThatWouldNotFitTheHeapAreRefusedAtTheStart() {
    Model huge = Generators.lattice(new int[] {100, 100}, 1);
    Settings settings =
        Settings.defaults().withMethod(Method.SMC).withChains(1 << 28).withSteps(1).withMaxTable(1);
    assertTrue(
        assertThrows(RefusedException.class, () -> Lfis.of(huge).with(settings).sample())
            .getMessage()
            .contains("needs a heap"));
  }

  @Test
  void aPopulationOfManySwarmsKeepsItsBitsOnAnyThreads() {
    Lfis lfis =
        Lfis.of(Generators.lattice(new int[] {32, 32}, 2))
            .with(
                Settings.defaults()
                    .withMethod(Method.SMC)
                    .withChains(300)
                    .withSteps(30)
                    .withPopulations(2));
    ForkJoinPool one = new ForkJoinPool(1);
    ForkJoinPool seven = new ForkJoinPool(7);
    assertEquals(lfis.on(one).sample().samples(), lfis.on(seven).sample().samples());
    one.shutdown();
    seven.shutdown();
  }
}

package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.data.MixtureModel;
import org.lfis.model.data.TopicModel;
import org.lfis.testing.BlockMagnet;
import org.lfis.testing.Family;
import org.lfis.testing.Known;
import org.lfis.testing.LargeFamily;
import org.lfis.testing.Truth;

/** The bridge against closed forms and enumeration, within 5 errors. */
class BridgedTest {
  private static Result bridged(Model model, double beta, int particles, int steps) {
    return Lfis.of(model)
        .with(
            Settings.defaults()
                .withMethod(Method.BRIDGED)
                .withBeta(beta)
                .withMaxTable(16)
                .withChains(particles)
                .withSteps(steps)
                .withPopulations(32))
        .marginals();
  }

  private static void assertRight(double logZ, double mostError, Result result) {
    assertEquals(Status.CONVERGED, result.status(), result.warnings().toString());
    assertTrue(result.standardError().orElseThrow() < mostError, result.standardError().toString());
    assertEquals(logZ, result.logZ().orElseThrow(), 5 * result.standardError().orElseThrow());
  }

  @ParameterizedTest
  @EnumSource(names = {"HIDDEN_VALLEY", "DENSE_MAGNETS", "DENSE_POTTS"})
  void weighsValleysThatNoSweepJoins(LargeFamily family) {
    Known truth = family.closedForm(3, 2).orElseThrow();
    Result result = bridged(family.model(3, 2), 2, 16, 150);
    assertRight(truth.logZ(), 0.03, result);
    assertEquals(
        truth.meanEnergy(),
        result.meanEnergy().orElseThrow(),
        5 * result.meanEnergyError().orElseThrow());
    assertEquals(
        truth.marginals()[0][1],
        result.marginals()[0][1],
        5 * result.marginalError().orElseThrow());
  }

  @Test
  void doubtsItselfAmongManyLocalBarriers() {
    Result result = bridged(LargeFamily.LOCAL_BARRIERS.model(1, 3), 3, 16, 100);
    assertEquals(Status.UNCONVERGED, result.status());
    assertTrue(result.warnings().stream().anyMatch(warning -> warning.contains("valley")));
  }

  /** So cold that Z is the 20 ordered states, and their single changes. */
  @Test
  void countsTheMirrorImagesOfTwentyValues() {
    int size = 12;
    PottsModel.Builder potts = PottsModel.builder(size, 20);
    for (int pair = 0; pair < size * size; pair++) {
      if (pair / size < pair % size) {
        potts.addCoupling(pair / size, pair % size, -1);
      }
    }
    Result result =
        Lfis.of(potts.build())
            .with(
                Settings.defaults()
                    .withMethod(Method.BRIDGED)
                    .withBeta(2)
                    .withChains(2)
                    .withSteps(200)
                    .withPopulations(12))
            .logZ();
    assertEquals(
        Math.log(20) + size * (size - 1),
        result.logZ().orElseThrow(),
        5 * result.standardError().orElseThrow());
    assertTrue(result.standardError().orElseThrow() < 0.1);
  }

  @Test
  void givesTheEvidenceOfAMixtureAndOfTopics() {
    double[][] rows = {
      {0, 0.1}, {0.2, 0}, {0.1, 0.3}, {5, 5.1}, {5.2, 4.9}, {4.8, 5}, {0, 5}, {0.3, 5.2}, {2.5, 2.4}
    };
    List<List<String>> documents =
        List.of(List.of("a", "a", "b"), List.of("c", "d", "c"), List.of("a", "b", "d"));
    for (Model model :
        List.of(MixtureModel.builder(rows).build(3), TopicModel.builder(documents).build(3))) {
      assertRight(new Truth(model, 1).logZ(), 0.1, bridged(model, 1, 16, 100));
    }
  }

  /**
   * Clusters this far apart have one partition, under 3! names. Cooling from uniform never finds
   * it.
   */
  @Test
  void autoChoosesItForClustersFarApart() {
    Random random = new Random(4);
    double[][] rows = new double[150][4];
    int[] planted = IntStream.range(0, rows.length).map(row -> row % 3).toArray();
    for (int row = 0; row < rows.length; row++) {
      for (int axis = 0; axis < 4; axis++) {
        rows[row][axis] = random.nextGaussian() + (axis == planted[row] ? 25 : 0);
      }
    }
    Model model = MixtureModel.builder(rows).build(3);
    Result result = Lfis.of(model).with(Settings.defaults().withTargetError(0.03)).logZ();
    assertEquals(Method.BRIDGED, result.method());
    assertRight(Math.log(6) - model.energy(planted), 0.03, result);
  }

  /**
   * At its first-order transition, ordered particles now and then melt and freeze under another
   * label.
   */
  @Test
  void itsErrorCoversParticlesThatEscapeTheirValley() {
    BlockMagnet potts =
        new BlockMagnet(new int[] {60}, new double[][] {{-1.0 / 60}}, new double[1][4]);
    Result result = bridged(potts.model(), 3.7, 32, 600);
    assertEquals(
        potts.solve(3.7).logZ(),
        result.logZ().orElseThrow(),
        3 * result.standardError().orElseThrow());
  }

  /** No search finds the valley in which the first variable is 1, which holds 7% of Z. */
  @Test
  void anExpectationsErrorCoversAValleyThatIsTooLightToBeMissedInLogZ() {
    Model model = Family.ONE_HOT.model(60_045, 5);
    Result result =
        Lfis.of(model)
            .with(
                Settings.defaults()
                    .withMethod(Method.BRIDGED)
                    .withBeta(5)
                    .withSeed(60_045)
                    .withMaxTable(64)
                    .withChains(4)
                    .withSteps(200)
                    .withPopulations(32))
            .observe(state -> state[0] == 1 ? 1 : 0)
            .marginals();
    assertEquals(
        new Truth(model, 5).marginals()[0][1],
        result.expectations().get(0),
        5 * result.expectationErrors().get(0));
  }
}

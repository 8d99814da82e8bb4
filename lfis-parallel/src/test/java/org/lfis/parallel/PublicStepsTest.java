package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.sampler.Rates;
import org.lfis.testing.TestModels;
import org.lfis.weighting.LfisEstimate;
import org.lfis.weighting.LfisRun;
import org.lfis.weighting.LfisSetup;
import org.lfis.weighting.MixtureDensity;

/** Another engine, with nothing but the public steps and bytes between them. */
class PublicStepsTest {
  private static final int CHAINS = 70;
  private static final int FLIPS = 20;

  private static LfisEstimate elsewhere(LfisSetup setup, boolean shipped) {
    LfisRun driver = LfisRun.of(setup);
    if (driver.exactAnswer().isPresent()) {
      return driver.exactAnswer().get();
    }
    LfisRun worker = LfisRun.of(shipped ? LfisSetup.fromBytes(setup.toBytes()) : setup);
    List<LfisRun.Chain> backwards =
        IntStream.range(0, CHAINS).mapToObj(i -> worker.chain(CHAINS - 1 - i)).toList();
    List<LfisRun.Chain> chains = driver.chainsFrom(worker.toBytes(Lists.reverse(backwards)));
    List<byte[]> blocks =
        driver.density().parentBlocks(Lists.transform(chains, LfisRun.Chain::parent));
    MixtureDensity density = worker.density();
    double[] logSums = {};
    for (List<LfisRun.Chain> some : Lists.partition(chains, 3 * MixtureDensity.TARGET_BLOCK)) {
      MixtureDensity.Targets targets =
          density.targets(
              Lists.transform(some, LfisRun.Chain::swept),
              some.stream().mapToDouble(LfisRun.Chain::ownLogDensity).toArray());
      double[] sums = targets.noSums();
      for (byte[] block : blocks) {
        sums =
            MixtureDensity.merge(sums, density.tile(targets, density.parents(block), () -> false));
      }
      logSums = Doubles.concat(logSums, sums);
    }
    return driver.estimate(chains, logSums);
  }

  private static void assertSameBits(Result expected, LfisEstimate found) {
    assertEquals(expected.logZ().orElseThrow(), found.logZ());
    assertEquals(expected.standardError().orElseThrow(), found.standardError());
    assertEquals(expected.selfShare().orElse(Double.NaN), found.selfShare());
    assertEquals(expected.meanEnergy().orElse(Double.NaN), found.meanEnergy());
    assertEquals(expected.meanEnergyError().orElse(Double.NaN), found.meanEnergyError());
    assertEquals(expected.marginalError().orElse(Double.NaN), found.marginalError());
    assertArrayEquals(expected.marginals(), found.marginals());
  }

  private static Settings plain() {
    return Settings.defaults().withMethod(Method.LFIS).withChains(CHAINS).withFlips(FLIPS);
  }

  @Test
  void everyKindOfModelGivesTheWorkstationsBits() {
    Settings settings =
        plain()
            .withBeta(1.5)
            .withSeed(9)
            .withMoveSize(new Settings.MoveSize(2, 4))
            .withRates(Rates.METROPOLIS)
            .withSettle(1)
            .withKernelBetas(List.of(1.0, 0.5));
    for (Model model : TestModels.everyKind(4).values()) {
      boolean shipped = Models.isBuiltIn(model);
      LfisSetup setup = LfisSetup.of(model, FLIPS);
      assertSameBits(Lfis.of(model).with(plain()).marginals(), elsewhere(setup, shipped));
      Map<Integer, Integer> evidence = Map.of(1, 1);
      assertSameBits(
          Lfis.of(model).with(settings).given(evidence).marginals(),
          elsewhere(
              setup
                  .withBeta(1.5)
                  .withSeed(9)
                  .withMoveSize(2, 4)
                  .withRates(Rates.METROPOLIS)
                  .withSettle(1)
                  .withKernelBetas(List.of(1.0, 0.5))
                  .withEvidence(evidence),
              shipped));
    }
  }

  @Test
  void soDoesAHugeOffset() {
    Model model =
        IsingModel.builder(3).addOffset(1e12).addCoupling(0, 1, 0.3).addField(2, 0.7).build();
    assertSameBits(
        Lfis.of(model).with(plain()).marginals(), elsewhere(LfisSetup.of(model, FLIPS), true));
  }

  @Test
  void evidenceThatLeavesOneStateOrNoneIsAnsweredExactly() {
    Model model = TestModels.allDifferent(2, 2);
    for (Map<Integer, Integer> evidence : List.of(Map.of(0, 1), Map.of(0, 1, 1, 1))) {
      LfisEstimate found = elsewhere(LfisSetup.of(model, FLIPS).withEvidence(evidence), true);
      assertEquals("exact", found.status());
      assertSameBits(Lfis.of(model).with(plain()).given(evidence).marginals(), found);
    }
  }

  @Test
  void damagedOrForeignBytesAreRefused() {
    byte[] bytes = LfisSetup.of(TestModels.potts(4, 3, 1), FLIPS).toBytes();
    for (int at = 0; at < bytes.length; at++) {
      byte[] damaged = bytes.clone();
      damaged[at] ^= 2;
      assertThrows(IllegalArgumentException.class, () -> LfisSetup.fromBytes(damaged));
      byte[] cut = Arrays.copyOf(bytes, at);
      assertThrows(IllegalArgumentException.class, () -> LfisSetup.fromBytes(cut));
    }
    LfisRun run = LfisRun.of(LfisSetup.fromBytes(bytes));
    LfisRun other = LfisRun.of(LfisSetup.of(TestModels.potts(5, 3, 1), FLIPS));
    assertThrows(IllegalArgumentException.class, () -> run.chainsFrom(bytes));
    assertThrows(
        IllegalArgumentException.class,
        () -> run.chainsFrom(other.toBytes(List.of(other.chain(0)))));
  }
}

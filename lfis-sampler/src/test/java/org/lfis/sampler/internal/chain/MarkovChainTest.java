package org.lfis.sampler.internal.chain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.Rates;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class MarkovChainTest {
  private static final double BETA = 0.6;
  private static final int FLIPS = 40_000;

  /** At this β the energy forgets its past within some 30 flips. */
  private static final double INDEPENDENT_STATES = 1000;

  @ParameterizedTest
  @EnumSource
  void theNFoldWayAveragesToTheTargetWithEitherRates(Rates rates) {
    UniformRandomProvider random = Draws.stream(1, "N-Fold Way");
    TestModels.everyKind(4)
        .forEach(
            (name, model) -> {
              Truth truth = new Truth(model, BETA);
              TimeAverages averages =
                  MarkovChain.nFoldWay(model, BETA, rates, false)
                      .run(
                          Models.uniformState(random, model),
                          FLIPS,
                          0,
                          List.of(),
                          random,
                          () -> false)
                      .orElseThrow();
              double error = Math.sqrt(truth.energyVariance() / INDEPENDENT_STATES);
              assertEquals(truth.meanEnergy(), averages.meanEnergy(), 5 * error, name);
            });
  }
}

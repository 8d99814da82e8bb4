package org.lfis.parallel.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lfis.sampler.internal.search.Strategy.ANNEALING;
import static org.lfis.sampler.internal.search.Strategy.KICKS;
import static org.lfis.sampler.internal.search.Strategy.LARGE_FLIPS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.lfis.sampler.internal.search.Strategy;

class SharesTest {
  private final Shares shares = new Shares(List.of(ANNEALING, LARGE_FLIPS, KICKS));

  /** The rounds that are dealt in 34 generations of 8, once the shares have settled. */
  private List<Strategy> settled(ToDoubleFunction<Strategy> energy, Set<Strategy> settingRecords) {
    List<Strategy> all = new ArrayList<>();
    for (int generation = -40; generation < 34; generation++) {
      for (Strategy strategy : shares.deal(8)) {
        shares.add(strategy, energy.applyAsDouble(strategy), settingRecords.contains(strategy));
        if (generation >= 0) {
          all.add(strategy);
        }
      }
    }
    return all;
  }

  @Test
  void theBestStrategyGetsNearlyAllRoundsAndCanLoseThem() {
    for (Strategy best : List.of(KICKS, ANNEALING)) {
      List<Strategy> dealt = settled(strategy -> strategy == best ? 0 : 1, Set.of());
      assertEquals(256, Collections.frequency(dealt, best), 2);
      assertEquals(8, Collections.frequency(dealt, LARGE_FLIPS), 1);
    }
  }

  @Test
  void settingRecordsCountsAsGaining() {
    List<Strategy> dealt = settled(strategy -> strategy == ANNEALING ? 0 : 1, Set.of(KICKS));
    assertEquals(Collections.frequency(dealt, ANNEALING), Collections.frequency(dealt, KICKS), 2);
  }

  @Test
  void anyAllowedStateBeatsForbiddenOnes() {
    List<Strategy> dealt =
        settled(strategy -> strategy == KICKS ? 1e9 : Double.POSITIVE_INFINITY, Set.of());
    assertTrue(Collections.frequency(dealt, KICKS) > 250);
  }
}

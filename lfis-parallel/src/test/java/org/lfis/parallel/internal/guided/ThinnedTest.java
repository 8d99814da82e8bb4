package org.lfis.parallel.internal.guided;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lfis.model.FactorGraph;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Extras;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.testing.Packings;
import org.lfis.weighting.internal.average.WeightedDraws;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Verdict;

/** A model with an exact answer has good guides of its own, so these tests insist on thinning. */
class ThinnedTest {
  private static final int POPULATIONS = 48;
  private static final Settings SETTINGS =
      Settings.defaults().withMethod(Method.GUIDED).withBeta(2).withPopulations(POPULATIONS);

  private static Job job(FactorGraph graph, ForkJoinPool pool) {
    return new Job(
        new Structure(graph),
        Task.MARGINALS,
        SETTINGS,
        Extras.NONE,
        new Workers(pool, 1, () -> false, Workers.NO_LISTENER, null));
  }

  private static Optional<Estimate> thinned(FactorGraph graph, int threads) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      Job job = job(graph, pool);
      return Thinned.guessed(job, graph, Likely.scouts(job, graph))
          .map(own -> run(own.start(own.plan(new Grant(0, 0)))));
    } finally {
      pool.shutdown();
    }
  }

  private static <T> Estimate run(Series<T> series) {
    for (int done = 0; done < POPULATIONS; done++) {
      series.add(series.next().run(() -> false));
    }
    return series.finding(() -> false).estimate();
  }

  @Test
  void agreesWithEliminationAndWithItselfOnOtherThreads() {
    FactorGraph graph = Packings.discs(3, 12, 12, 1);
    Result exact = Lfis.of(graph).with(SETTINGS.withMethod(Method.EXACT)).marginals();
    Estimate found = thinned(graph, 1).orElseThrow();
    double[][] marginals =
        WeightedDraws.averaged(
                found.map(Field.SAMPLES, WeightedDraws::normalised), graph, List.of())
            .get(Field.MARGINALS)
            .entries();

    assertTrue(Verdict.of(found).trusted());
    assertEquals(exact.logZ().orElseThrow(), found.value(Field.LOG_Z), found.error(Field.LOG_Z));
    for (int variable = 0; variable < marginals.length; variable++) {
      assertArrayEquals(exact.marginals()[variable], marginals[variable], 0.02);
    }
    assertEquals(found.get(Field.LOG_Z), thinned(graph, 3).orElseThrow().get(Field.LOG_Z));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void findsANarrowModeOrGivesWay(int seed) {
    FactorGraph graph = Packings.discs(3, 4, 12, seed, Packings.needle(6, seed));
    double truth =
        Lfis.of(graph).with(SETTINGS.withMethod(Method.EXACT)).logZ().logZ().orElseThrow();

    assertEquals(
        truth, thinned(graph, 2).map(found -> found.value(Field.LOG_Z)).orElse(truth), 0.02);
  }

  @Test
  void leavesAModelWithGoodGuidesAlone() {
    assertTrue(Thinned.of(job(Packings.discs(2, 60, 24, 1), ForkJoinPool.commonPool())).isEmpty());
  }
}

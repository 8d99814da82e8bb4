package org.lfis.parallel.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;
import org.lfis.testing.TestModels;
import org.lfis.weighting.MixtureDensity;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.mixture.SweptChain;

class MixtureReductionTest {
  /** The product of the conditionals, each from whole energies. */
  private static double density(Model model, double beta, int[] sites, int[] from, int[] to) {
    int[] state = from.clone();
    double product = 1;
    for (int variable : sites) {
      state[variable] = to[variable];
      double chosen = model.energy(state);
      double odds = 0;
      for (int value = 0; value < model.domainSize(variable); value++) {
        state[variable] = value;
        odds += Math.exp(-beta * (model.energy(state) - chosen));
      }
      state[variable] = to[variable];
      product /= odds;
    }
    return product;
  }

  private static void assertEqualsDoubleLoop(
      Model model, double beta, int parentCount, int targetCount) {
    for (int stride : new int[] {1, 3}) {
      List<Double> fractions = stride == 1 ? List.of(1.0) : List.of(1.0, 0.5, 1.0, 0.0);
      int[] sites =
          IntStream.range(0, model.variableCount()).filter(v -> v % stride == 0).toArray();
      assertEqualsDoubleLoop(model, beta, fractions, sites, parentCount, targetCount);
    }
  }

  private static void assertEqualsDoubleLoop(
      Model model, double beta, List<Double> fractions, int[] sites, int count, int checked) {
    UniformRandomProvider random = Draws.stream(2, "mixture");
    MixtureDensity mixture = MixtureDensity.of(model, beta, fractions, sites);
    List<SweptChain> chains = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int[] parent = Models.uniformState(random, model);
      int[] swept = mixture.sweep(i, parent, random);
      chains.add(
          new SweptChain(
              parent, Draw.of(model, swept), mixture.ownLogDensity(i, parent, swept), 0));
    }
    Workers workers = new Workers(ForkJoinPool.commonPool(), 0, () -> false, progress -> {}, null);
    double[] sums =
        MixtureReduction.logSums(mixture, workers, chains, () -> false, share -> {}).orElseThrow();
    for (int i = count - checked; i < count; i++) {
      double sum = 0;
      for (int j = 0; j < count; j++) {
        double own = beta * fractions.get(j % fractions.size());
        sum += density(model, own, sites, chains.get(j).parent(), chains.get(i).swept().state());
      }
      assertEquals(Math.log(sum), sums[i], 1e-9);
    }
  }

  @Test
  void aRunWhoseReductionIsCancelledKeepsChainsThatRepeat() {
    Lfis lfis = Lfis.of(TestModels.denseIsing(12, 1));
    AtomicBoolean stop = new AtomicBoolean();
    Result cut =
        lfis.with(
                Settings.defaults()
                    .withMethod(Method.STRATIFIED)
                    .withChains(300)
                    .withFlips(30)
                    .withKeep(8)
                    .withMaxTable(1))
            .onProgress(
                progress ->
                    stop.compareAndSet(
                        false, progress.stage().equals("stratified") && progress.fraction() == 1))
            .cancelWhen(stop::get)
            .logZ();
    assertTrue(cut.partial());
    assertEquals(cut.logZ(), lfis.with(cut.settings()).logZ().logZ());
  }

  @Test
  void equalsThePlainDoubleLoop() {
    for (double beta : new double[] {0, 1, 30, 1000}) {
      assertEqualsDoubleLoop(TestModels.denseIsing(10, 1), beta, 400, 19);
      assertEqualsDoubleLoop(TestModels.factorGraph(7, 0, 1), beta, 100, 19);
      assertEqualsDoubleLoop(TestModels.grid(7, 10, 1), beta, 9, 9);
    }
    assertEqualsDoubleLoop(TestModels.sparseIsing(1), 1, 2300, 17);
  }
}

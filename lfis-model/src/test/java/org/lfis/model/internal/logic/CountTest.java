package org.lfis.model.internal.logic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.Truth;

class CountTest {
  private static Effort effort(long steps) {
    return new Effort(steps, () -> false);
  }

  private static Optional<Simplification> simplify(Model model) {
    return AllowedStates.of(model, effort(Long.MAX_VALUE))
        .flatMap(AllowedStates::first)
        .flatMap(state -> Simplification.of(model, state, effort(Long.MAX_VALUE)));
  }

  private static Count count(Residue residue, double beta) {
    return Count.of(residue, beta, true, effort(Long.MAX_VALUE));
  }

  @Test
  void sumsMarginalsAndMomentsAreThoseOfEnumeration() {
    int defined = 0;
    for (int seed = 0; seed < 90; seed++) {
      Model model = RandomModels.of(seed);
      Optional<Simplification> simple = simplify(model);
      if (simple.isEmpty()) {
        continue;
      }
      double beta = new double[] {0, 0.3, 1, 5, 400}[seed % 5];
      Truth truth = new Truth(model, beta);
      Residue full = simple.get().residue().orElseThrow();
      double[][] marginals = full.lift(count(full, beta).marginals());
      double[][] wanted = truth.marginals();
      for (int variable = 0; variable < wanted.length; variable++) {
        assertArrayEquals(wanted[variable], marginals[variable], 1e-9, "seed " + seed);
      }
      Residue lean = simple.get().removeDefined().residue().orElseThrow();
      defined += lean.liftsMarginals() ? 0 : 1;
      for (Residue residue : List.of(full, lean)) {
        Count count = count(residue, beta);
        assertTrue(count.whole());
        assertEquals(truth.logZ(), count.logZ() - beta * residue.offset(), 1e-9, "seed " + seed);
        assertEquals(truth.meanEnergy(), count.moments().mean() + residue.offset(), 1e-9);
        assertEquals(truth.energyVariance(), count.moments().variance(), 1e-8);
      }
    }
    assertTrue(defined > 5, "models that lost a defined variable: " + defined);
  }

  /** Each state's count is within 6 deviations and 6 draws, which fails once in 10⁴ seeds. */
  @Test
  void drawsFollowTheDistribution() {
    int draws = 4000;
    for (int seed = 0; seed < 12; seed++) {
      Model model = RandomModels.of(seed);
      Optional<Residue> residue = simplify(model).flatMap(own -> own.removeDefined().residue());
      if (residue.isEmpty()) {
        continue;
      }
      Count count = count(residue.get(), 1);
      double[] chances = new Truth(model, 1).probabilities();
      int[] seen = new int[chances.length];
      UniformRandomProvider random = Draws.stream(seed, "test");
      for (int draw = 0; draw < draws; draw++) {
        seen[Truth.indexOf(model, residue.get().lift(count.draw(random)))]++;
      }
      for (int state = 0; state < seen.length; state++) {
        double mean = draws * chances[state];
        assertEquals(mean, seen[state], mean == 0 ? 0 : 6 + 6 * Math.sqrt(mean));
      }
    }
  }

  /** Large enough that conflicts, learning and the cache all take part. */
  @Test
  void countsQueensAndBoundsThemWhenCutShort() {
    Residue queens =
        simplify(RandomModels.queens(9)).flatMap(Simplification::residue).orElseThrow();
    assertEquals(Math.log(352), count(queens, 1).logZ(), 1e-12);
    int cutShort = 0;
    for (long steps = 1; steps < 3_000_000; steps = 2 * steps + 100_000) {
      Count part = Count.of(queens, 1, false, effort(steps));
      assertTrue(part.logZ() >= 0 && part.logZ() <= Math.log(352) + 1e-12);
      assertTrue(part.logUpperBound() >= Math.log(352));
      cutShort += part.whole() ? 0 : 1;
    }
    assertTrue(cutShort >= 2);
  }
}

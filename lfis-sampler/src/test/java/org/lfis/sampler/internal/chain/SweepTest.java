package org.lfis.sampler.internal.chain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class SweepTest {
  private static final double BETA = 1.3;
  private static final List<Model> MODELS =
      List.of(
          TestModels.denseIsing(5, 1),
          TestModels.potts(3, 3, 1),
          TestModels.factorGraph(4, 0.2, 1));

  private static double[] row(Model model, int[] from) {
    Sweep sweep = new Sweep(model, BETA, IntStream.range(0, model.variableCount()).toArray());
    State scratch = model.newState(from);
    return Truth.states(model).stream()
        .mapToDouble(to -> Math.exp(sweep.logDensity(scratch, to, Double.NEGATIVE_INFINITY)))
        .toArray();
  }

  @Test
  void theDensitySumsToOneAndKeepsTheTarget() {
    for (Model model : MODELS) {
      double[] target = new Truth(model, BETA).probabilities();
      double[] after = new double[target.length];
      for (int[] from : Truth.states(model)) {
        double[] row = row(model, from);
        double sum = 0;
        for (int to = 0; to < row.length; to++) {
          sum += row[to];
          after[to] += target[Truth.indexOf(model, from)] * row[to];
        }
        assertEquals(1, sum, 1e-12);
      }
      for (int state = 0; state < target.length; state++) {
        assertEquals(target[state], after[state], 1e-12);
      }
    }
  }

  @Test
  void drawsFollowTheDensity() {
    int draws = 20_000;
    UniformRandomProvider random = Draws.stream(1, "sweep");
    for (Model model : MODELS) {
      int[] from = new int[model.variableCount()];
      double[] row = row(model, from);
      double[] counts = new double[row.length];
      Sweep sweep = new Sweep(model, BETA, IntStream.range(0, model.variableCount()).toArray());
      for (int draw = 0; draw < draws; draw++) {
        counts[Truth.indexOf(model, sweep.draw(from, random))]++;
      }
      for (int to = 0; to < row.length; to++) {
        assertEquals(
            draws * row[to], counts[to], 5 * Math.sqrt(draws * row[to]) + (row[to] > 0 ? 2 : 0));
      }
    }
  }
}

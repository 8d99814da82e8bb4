package org.lfis.model.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class DrawsTest {
  @Test
  void drawsByLogWeightExactlyThoughItsBoundsAreLoose() {
    // The chord is 6% too high half way between two powers of 2.
    double[] logWeights = {0, -0.5 * Math.log(2), Double.NEGATIVE_INFINITY, -3.9, -800};
    UniformRandomProvider random = Draws.stream(1, "log weights");
    int draws = 400_000;
    int[] counts = new int[logWeights.length];
    for (int draw = 0; draw < draws; draw++) {
      counts[Draws.byLogWeight(random, logWeights, counts.length, new double[counts.length])]++;
    }
    double total = Arrays.stream(logWeights).map(Math::exp).sum();
    for (int index = 0; index < counts.length; index++) {
      double expected = draws * Math.exp(logWeights[index]) / total;
      assertEquals(expected, counts[index], 4.5 * Math.sqrt(expected));
    }
  }
}

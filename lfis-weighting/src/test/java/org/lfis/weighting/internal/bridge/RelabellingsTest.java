package org.lfis.weighting.internal.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.Collections2;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.sampler.internal.block.Fit;

/** Whatever the fit, the factors of a state's distinct mirror images add up to their number. */
class RelabellingsTest {
  private static Fit fit(int variables, int labels, IntUnaryOperator units) {
    short[] leans = new short[variables * labels];
    IntStream.range(0, leans.length).forEach(at -> leans[at] = (short) -units.applyAsInt(at));
    return new Fit(IntStream.rangeClosed(0, variables).map(v -> v * labels).toArray(), leans, 1);
  }

  @Test
  void theFactorsOfAnOrbitAverageToOne() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int labels = 2 + trial % 4;
      int scale = 1 << (6 + trial % 10);
      int[] state = random.ints(1 + trial % 13, 0, labels).toArray();
      Fit fit = fit(state.length, labels, at -> random.nextInt(scale));
      double mean =
          Collections2.permutations(IntStream.range(0, labels).boxed().toList()).stream()
              .mapToDouble(
                  renaming ->
                      Math.exp(
                          Relabellings.logFactor(
                              fit, Arrays.stream(state).map(renaming::get).toArray())))
              .average()
              .orElseThrow();
      assertEquals(1, mean, 1e-12);
    }
  }

  @Test
  void aFlatFitOfTwentyLabelsSharesEvenly() {
    int[] state = IntStream.range(0, 60).map(variable -> variable % 17).toArray();
    assertEquals(0, Relabellings.logFactor(fit(60, 20, at -> 0), state), 1e-9);
  }

  @Test
  void aSharpFitOfFortyLabelsTakesAllOfItsOwnImage() {
    int[] state = IntStream.range(0, 400).map(variable -> variable % 40).toArray();
    Fit fit = fit(400, 40, at -> at % 40 == state[at / 40] ? 0 : 8000);
    assertEquals(
        IntStream.rangeClosed(1, 40).mapToDouble(Math::log).sum(),
        Relabellings.logFactor(fit, state),
        1e-9);
    assertEquals(
        Double.NEGATIVE_INFINITY,
        Relabellings.logFactor(fit, Arrays.stream(state).map(value -> (value + 1) % 40).toArray()));
  }

  /** Two used labels among 24 have 24 × 23 images, and too many tangled labels for a permanent. */
  @Test
  void beyondThePermanentOneImageTakesAll() {
    Random random = new Random(2);
    Fit fit = fit(3, 24, at -> random.nextInt(3));
    double[] factors =
        IntStream.range(0, 24 * 24)
            .filter(pair -> pair / 24 != pair % 24)
            .mapToDouble(
                pair ->
                    Math.exp(
                        Relabellings.logFactor(fit, new int[] {pair / 24, pair % 24, pair / 24})))
            .filter(factor -> factor > 0)
            .toArray();
    assertArrayEquals(new double[] {24 * 23}, factors, 1e-9);
  }
}

package org.lfis.model.internal.kinds;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.TermModel;

class TermDegreesTest {
  @Test
  void degreesAreTheLengthsOfTheListsOfNeighbours() {
    Random random = new Random(1);
    for (int trial = 0; trial < 10; trial++) {
      FactorGraph tables =
          FactorGraph.builder(IntStream.generate(() -> 2).limit(200).toArray())
              .addEnergies(new int[] {3, 150}, 0, 1, 2, 4)
              .build();
      TermModel.Builder builder = TermModel.builder(tables);
      for (int term = 0; term < 20; term++) {
        int length = 1 + random.nextInt(term < trial ? 120 : 5);
        builder.addBitProduct(1, random.ints(length, 0, 200).toArray());
      }
      TermModel model = builder.build();
      assertArrayEquals(
          Arrays.stream(Models.neighbours(model)).mapToInt(own -> own.length).toArray(),
          Models.degrees(model));
    }
  }

  /** Listing these neighbours would take 4 × 10¹⁰ steps. */
  @Test
  void aLongTermIsReadOnce() {
    int length = 200_000;
    TermModel model =
        TermModel.builder(length).addSpinProduct(1, IntStream.range(0, length).toArray()).build();
    assertArrayEquals(
        IntStream.generate(() -> length - 1).limit(length).toArray(), Models.degrees(model));
  }
}

package org.lfis.model.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.Collections2;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssignmentTest {
  @Test
  void matchesTheBestOfAllPermutationsWithAndWithoutTies() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int count = 1 + trial % 6;
      boolean ties = random.nextBoolean();
      double[][] gains = new double[count][count];
      for (double[] row : gains) {
        Arrays.setAll(row, column -> ties ? random.nextInt(3) : random.nextGaussian());
      }
      double best =
          Collections2.permutations(IntStream.range(0, count).boxed().toList()).stream()
              .mapToDouble(columns -> total(gains, columns))
              .max()
              .orElseThrow();
      int[] found = Assignment.best(gains).columns();
      assertEquals(count, Arrays.stream(found).distinct().count());
      assertEquals(best, total(gains, Ints.asList(found)), 1e-12);
    }
  }

  private static double total(double[][] gains, List<Integer> columns) {
    return IntStream.range(0, gains.length).mapToDouble(row -> gains[row][columns.get(row)]).sum();
  }
}

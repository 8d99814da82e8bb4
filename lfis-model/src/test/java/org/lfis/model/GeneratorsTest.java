package org.lfis.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GeneratorsTest {
  @Test
  void skCouplingsHaveVarianceOneOverM() {
    IsingModel model = Generators.sk(100, 1);
    assertEquals(4950, model.couplingCount());
    double meanSquare =
        IntStream.range(0, 100)
            .mapToObj(model::couplings)
            .flatMapToDouble(Arrays::stream)
            .map(j -> j * j)
            .average()
            .orElseThrow();
    assertEquals(1, 100 * meanSquare, 4 * Math.sqrt(2.0 / 4950));
  }

  @Test
  void latticeHasOpenBoundariesAndUnitCouplings() {
    IsingModel cube = Generators.lattice(new int[] {4, 4, 16}, 1);
    assertEquals(2 * 3 * 4 * 16 + 4 * 4 * 15, cube.couplingCount());
    assertArrayEquals(new int[] {1, 16, 64}, cube.neighbours(0));
    assertArrayEquals(
        new double[] {-1, 1},
        IntStream.range(0, 256)
            .mapToObj(cube::couplings)
            .flatMapToDouble(Arrays::stream)
            .sorted()
            .distinct()
            .toArray());
  }

  @Test
  void theSeedDecidesTheModel() {
    assertArrayEquals(
        Generators.potts(6, 3, 1).couplings(2), Generators.potts(6, 3, 1).couplings(2));
    assertNotEquals(
        Generators.potts(6, 3, 1).couplings(2)[0], Generators.potts(6, 3, 2).couplings(2)[0]);
  }

  @Test
  void impossibleSizesAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> Generators.sk(0, 1));
    assertThrows(IllegalArgumentException.class, () -> Generators.potts(5, 1, 1));
    assertThrows(
        IllegalArgumentException.class, () -> Generators.lattice(new int[] {1 << 16, 1 << 16}, 1));
  }
}

package org.lfis.model.internal.simplify;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;

class ComponentsTest {
  @Test
  void longTermsJoinTheirVariablesAndGoWithThem() {
    int[] evens = IntStream.range(0, 20).map(i -> 2 * i).toArray();
    TermModel model =
        TermModel.builder(40)
            .addSpinProduct(0.7, evens)
            .addClause(1.5, new int[] {1}, new int[] {3, 5})
            .build();
    List<int[]> components = Components.of(model);
    assertArrayEquals(evens, components.get(0));
    assertArrayEquals(new int[] {1, 3, 5}, components.get(1));
    assertEquals(19, components.size());
    Components cutter = new Components(model);
    UniformRandomProvider random = Draws.stream(1, "test");
    for (int trial = 0; trial < 30; trial++) {
      int[] state = Models.uniformState(random, model);
      double sum = 0;
      for (int[] own : components) {
        sum += cutter.part(own, 0).energy(Arrays.stream(own).map(v -> state[v]).toArray());
      }
      assertEquals(model.energy(state), sum, 1e-12);
    }
  }
}

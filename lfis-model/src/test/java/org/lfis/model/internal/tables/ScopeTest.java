package org.lfis.model.internal.tables;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.testing.Truth;

class ScopeTest {
  @Test
  void projectionsAgreeWithLookingAStateUp() {
    int[] sizes = {2, 3, 4, 2};
    Scope whole = Scope.of(new int[] {2, 0, 3, 1}, sizes);
    Scope part = Scope.of(new int[] {1, 2}, sizes);
    int[] indices = whole.indicesIn(part, 7);
    for (int[] state : Truth.states(FactorGraph.builder(sizes).build())) {
      assertEquals(4 * state[1] + state[2], part.index(state));
      assertEquals(7 + part.index(state), indices[whole.index(state)]);
      assertEquals(part.index(state), whole.project(whole.index(state), whole.stridesIn(part)));
    }
  }
}

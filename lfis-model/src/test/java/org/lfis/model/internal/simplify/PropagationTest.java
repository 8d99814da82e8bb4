package org.lfis.model.internal.simplify;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.TermModel;

class PropagationTest {
  @Test
  void aLongClauseForcesItsLastVariableAndThenFails() {
    int[] all = IntStream.range(0, 200).toArray();
    Propagation domains =
        new Propagation(TermModel.builder(200).addClause(all, new int[0]).build());
    IntStream.range(2, 200).forEach(variable -> domains.assign(variable, 0));
    assertTrue(domains.narrow() && domains.remaining(0) == 2);
    int mark = domains.mark();
    domains.assign(1, 0);
    assertTrue(domains.narrow());
    assertArrayEquals(new int[] {1}, domains.values(0));
    domains.undo(mark);
    domains.assign(0, 0);
    domains.assign(1, 0);
    assertFalse(domains.narrow());
  }
}

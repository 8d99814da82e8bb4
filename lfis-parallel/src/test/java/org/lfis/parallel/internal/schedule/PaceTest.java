package org.lfis.parallel.internal.schedule;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class PaceTest {
  @Test
  void slowWorkIsGivenUpEarlyOrNotAtAll() {
    assertFalse(Pace.isBehind(0.1, 0.01), "too early to tell");
    assertTrue(Pace.isBehind(0.3, 0.2));
    assertFalse(Pace.isBehind(0.3, 0.35));
    assertFalse(Pace.isBehind(0.9, 0.88), "nothing else could use the time that is left");
    assertTrue(Pace.isBehind(0.7, 0));
  }
}

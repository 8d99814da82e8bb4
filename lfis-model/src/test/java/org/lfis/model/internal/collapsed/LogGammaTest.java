package org.lfis.model.internal.collapsed;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class LogGammaTest {
  @Test
  void matchesFactorialsAndHalves() {
    double whole = 0;
    double half = Math.log(Math.PI) / 2;
    for (int n = 1; n < 200; n++) {
      assertEquals(whole, LogGamma.of(n), 1e-14 * (3 + whole));
      assertEquals(half, LogGamma.of(n - 0.5), 1e-14 * (3 + half));
      whole += Math.log(n);
      half += Math.log(n - 0.5);
    }
  }

  @Test
  void hasAPoleAtZero() {
    assertEquals(Math.log(1e12), LogGamma.of(1e-12), 1e-11);
  }
}

package org.lfis.model.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class MathsTest {
  private static void assertClose(double expected, double actual) {
    assertEquals(expected, actual, 4 * Math.ulp(expected));
  }

  @Test
  void agreesWithStrictMath() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100_000; trial++) {
      double x = Math.scalb(random.nextDouble() - 0.5, 10 - random.nextInt(24));
      double power = StrictMath.exp(x);
      assertClose(power, Maths.exp(x));
      assertClose(StrictMath.log(power), Maths.log(power));
      assertClose(StrictMath.log1p(power), Maths.softplus(x));
    }
  }

  @Test
  void handlesTheEnds() {
    double none = Double.NEGATIVE_INFINITY;
    assertEquals(0, Maths.exp(none));
    assertEquals(1, Maths.exp(0));
    assertEquals(0, Maths.log(1));
    assertEquals(none, Maths.log(0));
    assertEquals(none, Maths.logAdd(none, none));
    assertEquals(3, Maths.logAdd(none, 3));
    assertEquals(1e6 + Maths.LN_2, Maths.logSum(new double[] {1e6, none, 1e6}, 3));
    assertEquals(none, Maths.logWeight(0, Double.POSITIVE_INFINITY));
  }
}

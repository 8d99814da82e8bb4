package org.lfis.model.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.junit.jupiter.api.Test;

class SplitsTest {
  @Test
  void skippingReachesWhatSplittingInTurnDoes() {
    SplittableUniformRandomProvider root = Draws.stream(7, "chains");
    for (int index = 0; index < 3_000_000; index++) {
      SplittableUniformRandomProvider inTurn = root.split();
      if (index < 300 || index % 99_991 == 0) {
        SplittableUniformRandomProvider skipped = Splits.at(7, "chains", index);
        for (int output = 0; output < 4; output++) {
          assertEquals(inTurn.nextLong(), skipped.nextLong());
        }
      }
    }
  }
}

package org.lfis.sampler.internal.vector;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Kernels are names here, and their drills move a clock of the test's own. */
@Timeout(60)
class TwinsTest {
  private final AtomicLong clock = new AtomicLong();
  private final AtomicLong vectorNanos = new AtomicLong(300);
  private final CountDownLatch drills = new CountDownLatch(900);
  private final Twins<String> twins =
      new Twins<>("scalar", () -> "vector", kernel -> () -> drill(kernel), clock::get);

  private void drill(String kernel) {
    if (kernel.equals("vector")) {
      clock.addAndGet(vectorNanos.get());
      drills.countDown();
    } else {
      boolean preempted = clock.get() % 7 == 0;
      clock.addAndGet(preempted ? 1_000_001 : 101);
    }
  }

  @Test
  void theTwinTakesOverOnlyOnceItIsFasterAndOnlyWhereItIsWanted() throws InterruptedException {
    assumeTrue(Vectorization.use(true));
    assertEquals("scalar", twins.faster(true));
    drills.await();
    assertEquals("scalar", twins.faster(true));
    vectorNanos.set(50);
    while (!twins.faster(true).equals("vector")) {
      Thread.sleep(1);
    }
    assertEquals("scalar", twins.faster(false));
  }
}

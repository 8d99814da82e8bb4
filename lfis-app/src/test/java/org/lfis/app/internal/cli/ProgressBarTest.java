package org.lfis.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.lfis.parallel.Progress;

class ProgressBarTest {
  private double now;

  @Test
  void showsTimeLeftFromTheRateSeenAndThenErasesItself() {
    StringWriter terminal = new StringWriter();
    ProgressBar bar = new ProgressBar(new PrintWriter(terminal), () -> now, "ln Z");
    bar.accept(new Progress("chains", 0.25, OptionalDouble.empty()));
    assertEquals("", terminal.toString(), "a short run draws nothing");
    now = 45;
    bar.accept(new Progress("chains", 0.5, OptionalDouble.of(12.5)));
    bar.accept(new Progress("chains", 0.6, OptionalDouble.of(13)));
    bar.erase();
    assertEquals(
        "\r\033[K[########........] 50%  0:01:30 left  ln Z 12.5  chains\r\033[K",
        terminal.toString());
  }
}

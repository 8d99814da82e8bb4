package org.lfis.app.internal.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.lfis.app.internal.text.Numbers;
import org.lfis.parallel.Progress;

/** One terminal line, redrawn in place: the stage, its time left and the current estimate. */
final class ProgressBar implements Consumer<Progress> {
  private static final int CELLS = 16;
  private static final int COLUMNS = 79;
  private static final double SECONDS_BEFORE_FIRST = 0.5;
  private static final double SECONDS_BETWEEN = 0.1;
  private static final String ERASE = "\r\033[K";

  private final PrintWriter terminal;
  private final DoubleSupplier clock;
  private final String quantity;
  private String stage = "";
  private double stageStart;
  private double startFraction;
  private double nextDraw;
  private String estimate = "";
  private boolean drawn;

  ProgressBar(PrintWriter terminal, DoubleSupplier clock, String quantity) {
    this.terminal = terminal;
    this.clock = clock;
    this.quantity = quantity;
    nextDraw = clock.getAsDouble() + SECONDS_BEFORE_FIRST;
  }

  @Override
  public void accept(Progress progress) {
    double now = clock.getAsDouble();
    double fraction = Math.max(0, Math.min(1, progress.fraction()));
    // A resumed stage starts partway, so the rate counts only what was seen here.
    if (!progress.stage().equals(stage) || fraction < startFraction) {
      stage = progress.stage();
      stageStart = now;
      startFraction = fraction;
    }
    if (now < nextDraw) {
      return;
    }
    nextDraw = now + SECONDS_BETWEEN;
    progress
        .estimate()
        .ifPresent(v -> estimate = "  " + quantity + " " + Numbers.significant(v, 8));
    int filled = (int) (fraction * CELLS);
    String bar = "[" + "#".repeat(filled) + ".".repeat(CELLS - filled) + "] ";
    String line = bar + (int) (100 * fraction) + "%" + timeLeft(now, fraction) + estimate;
    line += "  " + stage;
    terminal.print(ERASE + line.substring(0, Math.min(COLUMNS, line.length())));
    terminal.flush();
    drawn = true;
  }

  void erase() {
    if (drawn) {
      terminal.print(ERASE);
      terminal.flush();
    }
  }

  private String timeLeft(double now, double fraction) {
    if (fraction <= startFraction) {
      return "";
    }
    long left = Math.round((now - stageStart) * (1 - fraction) / (fraction - startFraction));
    return String.format(
        Locale.ROOT, "  %d:%02d:%02d left", left / 3600, left / 60 % 60, left % 60);
  }
}

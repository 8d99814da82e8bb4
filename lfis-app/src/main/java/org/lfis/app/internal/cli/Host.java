package org.lfis.app.internal.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.function.DoubleSupplier;
import org.lfis.app.internal.text.StandardOutput;
import org.lfis.app.internal.text.TextTable;

/**
 * What a command sees of the process around it.
 *
 * @param terminal whether standard error is a terminal
 * @param uptime the seconds since the process started
 */
public record Host(
    InputStream in,
    PrintWriter out,
    PrintWriter err,
    boolean terminal,
    DoubleSupplier uptime,
    Interruption interruption) {

  /** Whether the pipe that standard output goes to has been closed. */
  boolean readerLeft() {
    return out instanceof StandardOutput real && real.readerLeft();
  }

  /** The same host for work that draws no progress bar. */
  Host withoutTerminal() {
    return new Host(in, out, err, false, uptime, interruption);
  }

  /** Writes one line to standard error. */
  void tell(String message) {
    err.print("lfis: " + TextTable.printable(message) + "\n");
    err.flush();
  }
}

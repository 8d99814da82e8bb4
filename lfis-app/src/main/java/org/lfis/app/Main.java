package org.lfis.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import org.lfis.app.internal.cli.Cli;
import org.lfis.app.internal.cli.Host;
import org.lfis.app.internal.cli.Interruption;
import org.lfis.app.internal.cli.LastResort;
import org.lfis.app.internal.cli.Rehearsal;
import org.lfis.app.internal.text.StandardOutput;

/** The entry point: binds the commands to this process's streams, clock and signals. */
public final class Main {
  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {

    Thread.setDefaultUncaughtExceptionHandler(new LastResort());
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(new Thread(interruption::requestAndWait));
    Host host =
        new Host(
            System.in,
            new StandardOutput(),
            new PrintWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8)),
            Boolean.getBoolean("lfis.terminal"),
            () -> ManagementFactory.getRuntimeMXBean().getUptime() * 1e-3,
            interruption);
    int code;
    try {
      code = Boolean.getBoolean("lfis.rehearsal") ? Rehearsal.run(host) : Cli.run(host, args);
    } finally {
      interruption.finished();
    }
    // After a signal the JVM is exiting already, with that signal's code.
    if (!interruption.requested()) {
      System.exit(code);
    }
  }
}

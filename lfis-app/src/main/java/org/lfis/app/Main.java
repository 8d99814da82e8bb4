package org.lfis.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import org.lfis.app.internal.cli.Cli;
import org.lfis.app.internal.cli.Host;
import org.lfis.app.internal.cli.Interruption;

/** The entry point: binds the commands to this process's streams, clock and signals. */
public final class Main {
  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {

    long start = System.nanoTime() - ManagementFactory.getRuntimeMXBean().getUptime() * 1_000_000;
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(new Thread(interruption::requestAndWait));
    Host host =
        new Host(
            System.in,
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            Boolean.getBoolean("lfis.terminal"),
            () -> (System.nanoTime() - start) * 1e-9,
            interruption);
    int code;
    try {
      code = Cli.run(host, args);
    } finally {
      interruption.finished();
    }
    // After a signal the JVM is exiting already, with that signal's code.
    if (!interruption.requested()) {
      System.exit(code);
    }
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), 1 << 16));
  }
}

package org.lfis.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class UsualCallTest {
  private final Host host =
      new Host(
          InputStream.nullInputStream(),
          new PrintWriter(Writer.nullWriter()),
          new PrintWriter(Writer.nullWriter()),
          false,
          () -> 0,
          new Interruption());

  private static Map<String, String> flags(CommandLine line) {
    Map<String, String> values = new TreeMap<>();
    line.getCommandSpec().args().stream()
        .filter(arg -> !arg.inherited())
        .forEach(arg -> values.put(arg.toString(), String.valueOf((Object) arg.getValue())));
    return values;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "logz a.coo",
        "marginals --json a.uai --evidence a.evid --time-limit 1e1 --threads 3",
        "sample a.coo --method lfis --beta 0.5 --chains 010 --flips +7 --seed 9",
        "optimize g.txt --format rudy --target -3.5"
      })
  void setsWhatPicocliWould(String call) {
    String[] args = call.split(" ", -1);
    CommandLine picocli =
        Cli.commandLine(host, args).parseArgs(args).subcommand().commandSpec().commandLine();
    assertEquals(flags(picocli), flags(new CommandLine(UsualCall.read(host, args).orElseThrow())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "info a.coo",
        "logz",
        "logz -",
        "logz a.coo b.coo",
        "logz a.coo --help",
        "logz a.coo --beta",
        "logz a.coo --beta --json",
        "logz a.coo --beta 1 --beta 2",
        "logz a.coo --chains many",
        "logz a.coo --method best",
        "logz a.coo --target 1",
        "logz a.coo --checkpoint saved"
      })
  void leavesOtherAndWrongCallsToPicocli(String call) {
    assertTrue(UsualCall.read(host, call.split(" ", -1)).isEmpty());
  }
}

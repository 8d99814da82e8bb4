package org.lfis.app.internal.cli;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Small runs of the usual commands, from whose classes the launcher makes its archive. */
public final class Rehearsal {
  private static final String TABLES =
      """
      MARKOV 3 2 3 2 3
      1 0 2 0 1 3 0 1 2
      2 1 2
      6 1 2 3 4 0 1
      12 1 2 3 4 5 6 7 8 9 1 2 3
      """;

  private static final String GRAPH = "4 4\n1 2 1\n2 3 1\n3 4 -1\n1 4 1\n";

  /** A word that starts with @ names a scratch file. */
  private static final List<String> CALLS =
      List.of(
          "generate sk --variables 50 --output @sk.coo",
          "logz @sk.coo --beta 5 --method lfis --chains 64 --flips 200",
          "marginals @sk.coo --beta 3 --observe 0=+1 --time-limit 0.2 --json",
          "optimize @sk.coo --top 3 --time-limit 0.1 --json",
          "optimize @graph.txt --format rudy --method search --rounds 1",
          "marginals @tables.uai",
          "logz @tables.uai --method smc --chains 32 --steps 4 --populations 2 --json");

  private Rehearsal() {}

  /** Returns the highest exit code. */
  public static int run(Host host) {
    try {
      Path folder = Files.createTempDirectory("lfis");
      try {
        Files.writeString(folder.resolve("tables.uai"), TABLES);
        Files.writeString(folder.resolve("graph.txt"), GRAPH);
        return CALLS.stream().mapToInt(call -> run(host, call, folder)).max().orElseThrow();
      } finally {
        try (Stream<Path> files = Files.list(folder)) {
          for (Path file : files.toList()) {
            Files.delete(file);
          }
        }
        Files.delete(folder);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static int run(Host host, String call, Path folder) {
    long start = System.nanoTime();
    // A time limit counts from the start of its own call.
    Host own =
        new Host(
            host.in(),
            host.out(),
            host.err(),
            true,
            () -> Math.min(host.uptime().getAsDouble(), (System.nanoTime() - start) * 1e-9),
            host.interruption());
    return Cli.run(
        own,
        Splitter.on(' ')
            .splitToStream(call)
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new));
  }
}

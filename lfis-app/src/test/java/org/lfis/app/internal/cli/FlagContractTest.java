package org.lfis.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lfis.parallel.Method;
import picocli.CommandLine.Model.OptionSpec;

/** Every flag, with every method and question, gives an answer or a refusal in one line. */
class FlagContractTest {
  private static final List<String> COMMANDS =
      List.of("logz", "marginals", "sample", "optimize", "compare");

  /** Little work, unless the flag under test says otherwise. */
  private static final Map<String, String> WORK =
      Map.of(
          "--chains",
          "4",
          "--flips",
          "4",
          "--steps",
          "2",
          "--populations",
          "2",
          "--rounds",
          "1",
          "--threads",
          "1");

  /** Flags that no method refuses share a call. A @ stands for the folder. */
  private static final String FLAGS =
      """
      --seed 7 --schedule linear --damping 0.2 --keep 1 --no-vector --json | --checkpoint @saved
      | --chains 1 --flips 1 --populations 1 --steps 1 --rounds 2 --threads 2 --max-table 2
      | --move-size 1:2 --rates metropolis --settle 1 --kernel-betas 1,0.5
      | --likelihood 0=1,2 --output @out.csv --report @out.html
      | --observe 0=1 --evidence @seen.evid --vartype spin --matrix sum --maximize
      | --beta 0 | --beta 0.5,1,2 | --target-error 10 | --time-limit 0.001 | --likelihood 0=0,0
      | --cases @cases.csv | --format uai --parameters @fit.csv | --pairs | --resample 3
      | --top 2 --target 0 --start @start.csv | --task optimize --likelihood 0=1,2
      """;

  /** Spins, and tables with a zero and a larger domain. */
  private static final List<String> MODELS =
      List.of(
          "# vartype=SPIN\n0 1 1\n1 2 -0.5\n0 2 0.25\n2 2 1\n",
          "MARKOV 3 2 3 2 2 2 0 1 2 1 2 6 1 2 0 4 5 6 6 1 2 3 3 2 1");

  @TempDir Path folder;
  private final StringWriter err = new StringWriter();
  private final Host host =
      new Host(
          InputStream.nullInputStream(),
          new PrintWriter(Writer.nullWriter()),
          new PrintWriter(err),
          false,
          () -> 0,
          new Interruption());

  private static List<List<String>> flags() {
    return Splitter.on('|')
        .trimResults()
        .splitToStream(FLAGS)
        .map(flag -> Splitter.on(' ').splitToList(flag))
        .toList();
  }

  /** Without those for data, which the tests of data hold. */
  private Set<String> flagsOf(String command) {
    return Cli.commandLine(host, command)
        .getSubcommands()
        .get(command)
        .getCommandSpec()
        .options()
        .stream()
        .map(OptionSpec::longestName)
        .collect(Collectors.toSet());
  }

  @Test
  void noFlagIsLeftOut() {
    Set<String> untried = new HashSet<>();
    COMMANDS.forEach(command -> untried.addAll(flagsOf(command)));
    flags().forEach(flag -> untried.removeAll(Set.copyOf(flag)));
    assertEquals(Set.of("--help", "--method", "--methods"), untried);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void nothingCrashes(Method method) throws IOException {
    Files.writeString(folder.resolve("seen.evid"), "1 2 0");
    Files.writeString(folder.resolve("cases.csv"), "0,1\n1,\n,\n");
    Files.writeString(folder.resolve("start.csv"), "0,1,2\n1,1,1\n");
    List<String> crashes = new ArrayList<>();
    int answers = 0;
    for (String command : COMMANDS) {
      Set<String> known = flagsOf(command);
      for (String model : MODELS) {
        Path file = Files.writeString(folder.resolve("model"), model);
        for (List<String> flag : flags()) {
          if (flag.stream().allMatch(word -> !word.startsWith("--") || known.contains(word))) {
            int code = run(command, file, method, flag);
            answers += code == 0 ? 1 : 0;
            if (code != 0 && (code != 2 || err.toString().lines().count() != 1)) {
              crashes.add(command + " " + flag + " on model " + MODELS.indexOf(model) + ": " + err);
            }
          }
        }
      }
    }
    assertEquals(List.of(), crashes);
    assertTrue(answers > COMMANDS.size(), "refusals alone would test nothing");
  }

  private int run(String command, Path model, Method method, List<String> flag) throws IOException {
    List<String> words =
        new ArrayList<>(List.of(command, model.toString(), "--method", method.toString()));
    flag.forEach(
        word ->
            words.add(word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word));
    WORK.forEach(
        (name, value) -> words.addAll(flag.contains(name) ? List.of() : List.of(name, value)));
    err.getBuffer().setLength(0);
    Files.deleteIfExists(folder.resolve("saved"));
    return Cli.run(host, words.toArray(String[]::new));
  }
}

package org.lfis.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.lfis.app.internal.cli.Cli;
import org.lfis.app.internal.cli.Host;
import org.lfis.app.internal.cli.Interruption;

/** The outcome of one command line. */
record Call(int code, String out, String err) {
  /** The checkout, whether the tests run from there or from this module. */
  static final Path ROOT = Path.of(Files.isDirectory(Path.of("lfis-app")) ? "." : "..");

  static final Path EXAMPLE = ROOT.resolve("examples/sk25.coo");

  /** Runs in this process. Each {} stands for the next value, which may hold blanks. */
  static Call lfis(String line, Object... values) {
    return piped("", line, values);
  }

  static Call piped(String input, String line, Object... values) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    long start = System.nanoTime();
    Host host =
        new Host(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            new PrintWriter(out),
            new PrintWriter(err),
            false,
            () -> (System.nanoTime() - start) * 1e-9,
            new Interruption());
    int code = Cli.run(host, words(line, values).toArray(String[]::new));
    return new Call(code, out.toString(), err.toString());
  }

  static List<String> words(String line, Object... values) {
    Iterator<Object> next = Arrays.asList(values).iterator();
    return Splitter.on(' ')
        .omitEmptyStrings()
        .splitToStream(line)
        .map(word -> word.equals("{}") ? next.next().toString() : word)
        .toList();
  }

  /** The standard output of a call that must have succeeded. */
  String text() {
    assertEquals(0, code, err);
    return out;
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(text());
  }

  /** The bytes that a seed promises. */
  String outsideRun() {
    return text().replaceFirst("(?s),\n  \"run\": \\{.*?\n  }", "");
  }
}

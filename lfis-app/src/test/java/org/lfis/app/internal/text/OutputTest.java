package org.lfis.app.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNoOther() throws IOException {
    Path file = Files.writeString(folder.resolve("result.csv"), "old");
    AtomicFile.requireWritable(file);
    AtomicFile.Content failing =
        out -> {
          out.write("new");
          out.flush();
          throw new IOException("disk full");
        };
    assertThrows(IOException.class, () -> AtomicFile.write(file, failing));
    assertEquals("old", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replacingKeepsLinksAndPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("private.csv"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
    AtomicFile.write(link, "new");
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("new", Files.readString(file));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void csvQuotesSeparatorsAndDisarmsFormulasButNotNumbers() throws IOException {
    StringWriter out = new StringWriter();
    Csv.row(out, List.of("-1", "+1", "-2.5E-7", "=A1", " @x", "-1+1", "a,\"b\""));
    assertEquals("-1,+1,-2.5E-7,'=A1,' @x,'-1+1,\"a,\"\"b\"\"\"\n", out.toString());
  }

  @Test
  void jsonHasNoBareNanOrInfinity() throws IOException {
    StringWriter out = new StringWriter();
    List<Object> values =
        List.of(Double.NaN, Double.NEGATIVE_INFINITY, OptionalDouble.empty(), 0.5);
    Json.write(out, Map.of("a", values));
    assertEquals("{\n  \"a\": [null, \"-Infinity\", null, 0.5]\n}\n", out.toString());
  }

  @Test
  void numbersAreShortest() {
    // Double.toString gives 1.9999999999999998E23 on Java 17.
    assertEquals("2.0E23", Numbers.exact(Double.parseDouble("2e23")));
    assertEquals("0", Numbers.exact(-0.0));
    assertEquals("1234567890123", Numbers.significant(1234567890123.0, 12));
    assertEquals("1.23e20", Numbers.significant(1.2345e20, 3));
    assertEquals("1.2e-7", Numbers.significant(1.234e-7, 2));
    assertEquals("12.346 +/- 0.012", Numbers.withError(12.3456, 0.0123));
    assertEquals("12.35 +/- 0.5", Numbers.withError(12.3456, 0.5));
  }

  @Test
  void tablesAlignAndDropControlCharacters() {
    assertEquals(
        "a     b\nx [m  y\n", new TextTable().row("a", "b").row("x\033[m", "y").toString());
  }
}

package org.lfis.model.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lfis.model.io.Samples.energies;
import static org.lfis.model.io.Samples.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lfis.model.Model;

/** Untidy files read like clean ones, and broken ones get one line that locates the fault. */
class DamagedFilesTest {
  private static final List<String> NOISE =
      List.of(
          "",
          " ",
          "\n",
          "0",
          "-1",
          "9",
          "2000000000",
          "1e999",
          "NaN",
          ",",
          ";",
          "\"",
          "#",
          "{",
          "}",
          "[",
          "]",
          "(",
          "null",
          "x");

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }

  private static String refusal(String text) {
    return String.valueOf(
        assertThrows(ModelFileException.class, () -> read(text, ReadOptions.defaults()))
            .getMessage());
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void encodingsAndBlanksChangeNothing(Format format) throws IOException {
    String text = Samples.text(format);
    for (byte[] variant :
        List.of(
            ("\uFEFF" + text).getBytes(UTF_8),
            text.getBytes(UTF_16),
            text.getBytes(UTF_16LE),
            gzip(text.getBytes(UTF_8)),
            text.replace("\n", " \r\n\r\n").getBytes(UTF_8),
            text.replace('\n', '\r').getBytes(UTF_8),
            ("# remark\n" + text.replace(' ', '\t').strip()).getBytes(UTF_8))) {
      assertArrayEquals(energies(read(format)), energies(read(variant, Samples.options(format))));
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "UAI",
        "RUDY",
        "BIQMAC",
        "QBSOLV",
        "COO",
        "LIBDAI",
        "MATRIX",
        "WCNF",
        "POLYNOMIAL",
        "MTX"
      })
  void spreadsheetHabitsChangeNothing(Format format) throws IOException {
    String text = Samples.text(format);
    for (String variant :
        List.of(
            text.replace(' ', ','),
            text.replace(' ', ';').replace('.', ','),
            text.replace('.', ','),
            text.replace(".5", ".50e+00").replace("-1\n", "\u22121.\n"),
            text.toUpperCase(Locale.ROOT),
            text.toLowerCase(Locale.ROOT))) {
      assertArrayEquals(
          energies(read(format)), energies(read(variant, Samples.options(format))), variant);
    }
    ModelFile titled = read("My model\n" + text, Samples.options(format));
    assertArrayEquals(energies(read(format)), energies(titled));
    assertEquals(List.of("m:1: skipped 'My model' as a title or header."), titled.warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MARKOV~1~2~1~1 0~2~0.5           | m:7: the file ends
          MARKOV~1~2~1~1 0~2~0.5 -1        | m:7: a weight must be
          MARKOV~1~2~1~1 0~2~NaN 1         | m:7: a weight must be
          MARKOV~1~2~1~1 0~2~1 1 1         | follows the last table
          MARKOV~1~2~1~1 1~2~1 1           | m:5: a variable index
          MARKOV~1~2~1~2 0 0~4~1 1 1 1     | m:5: a variable appears twice
          MARKOV~1~2~1~1 0~3~1 1 1         | m:6: factor 0 declares 3
          MARKOV~4000000000                | m:2: the variable count
          MARKOV~1~2~2000000000            | m:4: the factor count
          3 2000000000~1 2 1               | m:1: the header declares
          3 1~0 2 1                        | m:2: an index
          3 1~1 2 inf                      | m:2: a coefficient
          3 1~1 2 1,234                    | m:2: a comma here
          3 2~1 2 1~oops~1 3 1             | m:3: expected two indices
          3 3~1 1 1~1 2 1~2 1 1            | --format biqmac
          p qubo 0 2 0 2~0 1 1~0 1 2       | m:3: this entry was listed before
          p qubo 0 2 0 1~1 0 1             | m:2: qbsolv lists
          p qubo 0 2 1 1~0 1 1             | m:1: the p line declares
          0 1 1~1 2 1                      | --vartype spin
          0 1 1~1 0 1~1 1 0                | --format matrix
          p cnf 2 2~1 2 0                  | m:1: the header declares 2 clauses
          p cnf 2 1~1 3 0                  | m:2: a literal is '3'
          p cnf 2 3~1 2 0~-1               | m:3: the last clause
          p cnf 3 1~1,,3,0                 | m:2: a cell is empty
          p cnf 2 0~c p show 1 0           | m:2: projected counting
          p cnf 2 0~w 1 0.3                | m:2: Cachet
          p cnf 2 1~x1 2 0                 | m:2: XOR
          p cnf 2 0~c p weight 1 -0.5 0    | m:2: a weight must be
          p cnf 2 0~c p weight 1 1/0 0     | m:2: a weight must be
          p cnf 2 0~c p weight 1 3 0       | m:2: a weight above 1
          p cnf 2 0~c p weight 3 0.5 0     | m:2: literal 3 is outside
          h 1 2 0~5 -1~3 2 0               | m:2: this clause does not end
          p wcnf 2 1 9~-1 2 0              | m:2: a clause starts with
          0 1~1 0                          | --matrix once
          1~2~0 1~1000000 1000000~0        | m:4: a table can have at most
          """)
  void faultsAreLocated(String lines, String expected) {
    String message = refusal(lines.replace('~', '\n'));
    assertTrue(message.contains(expected), message);
  }

  @Test
  void deepJsonAndCutGzipAreRefused() throws IOException {
    assertTrue(refusal("{\"info\":" + "[".repeat(100_000)).contains("nested"));
    byte[] zipped = gzip(Samples.text(Format.COO).getBytes(UTF_8));
    assertThrows(
        ModelFileException.class,
        () -> read(Arrays.copyOf(zipped, zipped.length - 9), ReadOptions.defaults()));
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void mutantsAreReadOrRefusedInOneLine(Format format) {
    Random random = new Random(format.id().hashCode());
    for (int trial = 0; trial < Integer.getInteger("lfis.mutants", 1000); trial++) {
      StringBuilder text = new StringBuilder(Samples.text(format));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        int length = random.nextInt(10) == 0 ? text.length() : random.nextInt(3);
        text.replace(at, at + length, NOISE.get(random.nextInt(NOISE.size())));
      }
      ReadOptions options = Samples.options(format).withFormat(trial % 2 == 0 ? format : null);
      try {
        Model model = read(text.toString(), options).model();
        assertFalse(Double.isNaN(model.energy(new int[model.variableCount()])), text::toString);
      } catch (ModelFileException refused) {
        assertTrue(String.valueOf(refused.getMessage()).matches("m(:\\d+)?: .+"), text::toString);
      } catch (RuntimeException crash) {
        throw new AssertionError(text.toString(), crash);
      }
    }
  }
}

package org.lfis.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lfis.model.io.Samples.energies;

import com.google.common.base.Splitter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a file's name and comments declare, in files of neighbouring tools. A ~ ends a line. */
class DeclarationsTest {
  private static ModelFile read(String name, String lines) throws ModelFileException {
    return ModelFiles.read(
        new ByteArrayInputStream(lines.replace('~', '\n').getBytes(UTF_8)),
        name,
        ReadOptions.defaults());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          m.LG.gz | MARKOV 1 2 1 1 0 2 0 0.6931471805599453                 | 1 2
          m.uai   | MARKOV~2~2 3~1~2 0 1~6 # {0, 1}~1 2 3 4 5 6              | 1 3 5 2 4 6
          m.uai   | MARKOV~2~2 3~1~2 0 1~6 # {1, 0}~1 2 3 4 5 6              | 1 2 3 4 5 6
          m.uai   | BAYES~3~2 2 2~3~1 0 # a~1 1 # b~3 0 1 2 # c~2 1 0~2 0 1~8 .1 .9 .2 .8 .3 .7 .4 .6 | 0 0 .3 .7 0 0 0 0
          m.uai   | `BAYES~3~2 2 2~3~1 0 # P(a)~1 1 # P(b)~3 0 1 2 # P(c|a,b)~2 1 0~2 0 1~8 .1 .9 .2 .8 .3 .7 .4 .6` | 0 0 .2 .8 0 0 0 0
          m.cnf   | c weights 2 3 5 7~p cnf 2 1~-1 -2 0                      | 21 15 14 0
          m.cnf   | p cnf 1 0~c MUST MULTIPLY BY 2**5                        | 32 32
          m.cnf   | p cnf 1 0~c MUST MULTIPLY BY 12 0                        | 12 12
          m.wcnf  | c p weight 1 0.1 0~p wcnf 1 1 9~9 1 0                    | 0 1
          m.txt   | h 0 0 0~h 0 2 0.6931471805599453                         | 1 1 2
          m.bif   | `variable t {type discrete[2] {]0;5[, [5;9[};}~variable u {type discrete[2] {[0,1[, [1,2]};}~probability (t) {default .25 .75;}~probability (u | t) {([5;9[) 1 0; (]0;5[) .2 .8;}` | .05 .2 .75 0
          """)
  void statesHaveTheDeclaredWeights(String name, String lines, String weights) throws IOException {
    assertArrayEquals(
        Splitter.on(' ').splitToStream(weights).mapToDouble(Double::parseDouble).toArray(),
        Arrays.stream(energies(read(name, lines))).map(energy -> Math.exp(-energy)).toArray(),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource({"m.txt, RUDY", "m.mc, RUDY", "m.qs, BIQMAC", "m.qpbo, QPBO"})
  void theNameSaysWhatAnEdgeListMeans(String name, Format format) throws IOException {
    assertEquals(format, read(name, "4 2~1 4 -7~2 3 1").format());
  }

  @Test
  void unsignedEntriesAreRead() throws IOException {
    String lines = "%%MatrixMarket matrix array unsigned-integer general~% vartype=BINARY~1 1~7";
    assertArrayEquals(new double[] {0, 7}, energies(read("m", lines)), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m.cnf    | 7 2 0~9 -1 3 0          | needs the line 'p cnf
          m.txt    | 1 -3 0~2 3 4 0          | a weight or a literal
          m.txt    | 1 3 0~-2 3 4 0          | plain CNF needs the line
          m.wcnf   | p cnf 1 1~1 0           | named as MaxSAT
          m.sparse | 2 1~1 2 1               | has no diagonal
          m.mc     | 2 1~1 1 1               | a graph with loops
          m.qpbo   | -2 1~1 2 1              | negative counts
          m.uai    | 2 1~1 2 1               | starts with MARKOV or BAYES
          m.dat    | J 0 1 A B 1~J 1 0 B A 1 | m.dat:2: this term was listed before
          m.dat    | J 0 1 A B 1~h 0 1 0.5   | m.dat:2: the values must be all
          """)
  void signsThatDisagreeAreRefused(String name, String lines, String cause) {
    String message = assertThrows(ModelFileException.class, () -> read(name, lines)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void casesAreRowsOfEvidence(@TempDir Path folder) throws IOException {
    ModelFile file = Samples.read(Format.BIF);
    Path cases = folder.resolve("cases.csv");
    for (String text :
        List.of(
            "ill,age\nvery,<5\n,\na bit,\n",
            "\uFEFF\"\";ILL;age\r\n1;very;<5\r\n2;NA;\r\n3;\"a bit\";NA\r\n\r\n")) {
      assertEquals(
          List.of(Map.of(0, 0, 1, 2), Map.of(), Map.of(1, 1)),
          ModelFiles.readCases(Files.writeString(cases, text), file));
    }
    Map.of(
            "ill,sex\nno,f",
            ":1: the header's 'sex'",
            "ill\nno\nyes",
            ":3: cannot observe 'yes'",
            "ill,age\nno",
            ":2: has 1 cells",
            "ill,ill\nno,no",
            "twice",
            "ill",
            "a row for each")
        .forEach(
            (text, cause) -> {
              String message =
                  assertThrows(
                          ModelFileException.class,
                          () -> ModelFiles.readCases(Files.writeString(cases, text), file))
                      .getMessage();
              assertTrue(message.contains(cause), message);
            });
  }
}

package org.lfis.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lfis.app.Call.lfis;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lfis.model.data.MixtureModel;
import org.lfis.model.data.TopicModel;

/** Data files as R, pandas and spreadsheets save them. In these tables a slash ends a line. */
class DataFilesTest {
  private static final String ONE_NORMAL = " --model mixture --components 1 --json";
  private static final String PLAIN = "a,b\n1.5,7\n2.5,-3\n2,4\n0.25,9\n";
  private static final double LOG_Z = logZ(new double[][] {{1.5, 7}, {2.5, -3}, {2, 4}, {0.25, 9}});

  @TempDir Path folder;

  private static double logZ(double[][] rows) {
    return -MixtureModel.builder(rows).build(1).energy(new int[rows.length]);
  }

  private static Call piped(String lines, String flags) {
    return Call.piped(lines.replace('/', '\n'), "logz - " + flags);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"\",\"a\",\"b\"/\"1\",1.5,7/\"2\",2.5,-3/\"3\",2,4/\"4\",0.25,9",
        "\"a\" \"b\"/\"5\" 1.5 7/\"6\" 2.5 -3/\"8\" 2 4/\"9\" 0.25 9",
        "\"\";\"a\";\"b\"/\"1\";1,5;7/\"2\";2,5;-3/\"3\";2;4/\"4\";0,25;9",
        "\"X\",\"a\",\"b\"/2,1.5,7/3,2.5,-3/7,2,4/8,0.25,9",
        ",a,b/31,1.5,7/2,2.5,-3/17,2,4/5,0.25,9",
        "Unnamed: 0,a,b,patientID/31,1.5,7,5/2,2.5,-3,8/17,2,4,1/5,0.25,9,3",
        "case,a,b/3,1.5,7/1,2.5,-3/4,2,4/2,0.25,9",
        "# a b/1.5e0 7.0/2.5e0 -3.0/2e0 4.0/2.5e-1 9.0",
        "  a     b/  1.5   7/  2.5  -3/  2     4/  0.25  9",
        "a\tkind\tb\r/1.5\tx, y\t7\r/2.5\t\t\u22123\r/2\tz\t4\r/0.25\tz\t9\r/",
        "\uFEFFsep=;/a;b;/1,5;7;/2,5;-3;/;;/2;4;/0,25;9;/;;/",
        "Survey of 2024,/,/a,b/1.5,7/2.5,-3/2,4/0.25,9",
        "# exported, by hand/a, \"note, long\", b/1.5, \"x/y\", 7/2.5, u, -3/2, v, 4/0.25, w, 9",
        "a,b/\"1,5\",7/\"2,5\",-3/2,4/\"0,25\",9",
        "a,b,site/1.5,7,3/2.5,-3,3/2,4,3/0.25,9,3",
        "a,b,note/NA,1,x/1.5,7,NA/2.5,-3,/2,4,y/8,,z/0.25,9,w/nan,2,q",
        "```csv/a,b/1.5,7/2.5,-3/2,4/0.25,9/```/"
      })
  void everySpellingGivesTheSameColumnsAndEvidence(String lines) throws IOException {
    JsonNode json = piped(lines, ONE_NORMAL).json();
    assertEquals("[\"a\",\"b\"]", json.at("/data/columns").toString());
    assertEquals(LOG_Z, json.get("logZ").asDouble(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x/1.5/1.75/4/2.5",
        "x/1,5/1,75/4/2,5",
        ",0/0,1.5/1,1.75/2,4/3,2.5",
        "\"x\"/\"a\",1.5/\"b\",1.75/\"c\",4/\"d\",2.5"
      })
  void aSingleColumnIsRead(String lines) throws IOException {
    assertEquals(
        logZ(new double[][] {{1.5}, {1.75}, {4}, {2.5}}),
        piped(lines, ONE_NORMAL).json().get("logZ").asDouble(),
        1e-12);
  }

  @Test
  void encodingsAndGzipChangeNothing() throws IOException {
    String text = PLAIN.replace("a,b", "größe,b");
    Path zipped = folder.resolve("data.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
      out.write(text.getBytes(UTF_8));
    }
    Path legacy = Files.writeString(folder.resolve("legacy.csv"), text, ISO_8859_1);
    for (Call call :
        List.of(
            lfis("logz {}" + ONE_NORMAL, zipped),
            lfis(
                "logz {}" + ONE_NORMAL,
                Files.writeString(folder.resolve("wide.csv"), text, UTF_16)),
            lfis("logz {} --encoding windows-1252" + ONE_NORMAL, legacy))) {
      assertEquals("größe", call.json().at("/data/columns/0").asText());
      assertEquals(LOG_Z, call.json().get("logZ").asDouble(), 1e-12);
    }
    UsageTest.assertRefused(lfis("logz {}" + ONE_NORMAL, legacy), "legacy.csv:1: is not UTF-8");
  }

  @Test
  void saysWhatWasLeftOutAndKeepsTheRowNames() throws IOException {
    String lines = "name,t,a,b,c/p,1,1.5,7,2/q,2,2.5,-3,5/r,3,NA,1,1/s,4,2,4,NA/u,5,0.25,9,3";
    JsonNode json = piped(lines, "--ignore C" + ONE_NORMAL).json();
    assertEquals(LOG_Z, json.get("logZ").asDouble(), 1e-12);
    assertEquals("{\"name\":\"text\",\"t\":\"row index\"}", json.at("/data/leftOut").toString());
    assertEquals("[\"p\",\"q\",\"s\",\"u\"]", json.get("variables").toString());
    assertTrue(
        json.get("warnings").toString().contains("1 of 5 rows for a missing value in a: line 4"));
    assertEquals(5, piped(lines, "--columns t,b" + ONE_NORMAL).json().at("/data/rows").asInt());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a,b/#DIV0,7/2.5,-3/2,4/1,9     |                | input:2: '#DIV0' in a is not a number
          a,b/cm,kg/2.5,-3/2,4/1,9       |                | input:2: 'cm' in a
          a,b/3,Inf/2.5,-3/2,4/1,9       |                | input:2: 'Inf' in b
          a,b/3,"1,200"/2.5,-3/2,4/1,9   |                | input:2: '1,200' in b may hold decimals or thousands
          a;b/3;1.200/2,5;-3,5/2;4/1;9   |                | input:3: '-3,5' in b has a comma
          a,b/3,1/2.5/2,4/1,9            |                | input:3: has 1 cell, but the header has 2
          a,b/3,1/2.5,2/2,"4/1,9         |                | input:4: a quote is not closed
          3,1.5/2.5,2/2,4/1,9            |                | input:1: holds numbers where a header
          a,b                            |                | no row of numbers
          id,kind/4,x/5,y/7,z            |                | left out id (row index), kind (text)
          a,b/3,NA/NA,2/4,NA/NA,5        |                | every row has a missing value in b, a
          a,b/3,1/2.5,2                  |                | needs more than 2 rows
          a,b/3,7/2.5,6/2,5/1,3          |                | b is a linear combination
          a,b/3,7/2.5,7/2,7/1,7          | --columns a,b  | b is constant
          a,b/3,1/2.5,2/2,4/1,9          | --columns z    | no column is named 'z'; the columns are a, b
          a,a/3,1/2.5,2/2,4/1,9          | --columns a    | several columns are named 'a'
          a,b/3,x/2.5,y/2,z/1,w          | --columns b    | input:2: 'x' in b is not a number
          a,b/3,1/2.5,2/2,4/1,9          | --prior-mean 1 | --prior-mean: the mean needs
          a,b/3,1/2.5,2/2,4/1,9          | --shrinkage 0  | --shrinkage
          """)
  void aBadTableGetsOneLineWithItsCause(String lines, String flags, String mention) {
    UsageTest.assertRefused(piped(lines, (flags == null ? "" : flags) + ONE_NORMAL), mention);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,b,c,y/1,2,3,4/2,7,9,1/5,1,6,2/3,3,6,8/9,4,13,5 | c is a linear combination
          a,b,c,y/1,2,3,4/2,7,8,1/5,1,1,2                  | 3 predictors for 3 rows
          a,sex,y/1,f,4/2,m,1/5,f,2                        | coded as numbers: sex
          a,one,y/1,1,4/2,1,1/5,1,2                        | one is constant and is left out
          a,b,y/1,(3),4/2,5,1/5,(1),2                      | such as '(3)' on line 2
          """)
  void anAwkwardRegressionIsAnsweredWithAWarning(String lines, String mention) throws IOException {
    JsonNode json = piped(lines, "--model regression --response y --json").json();
    assertEquals("exact", json.get("status").asText());
    assertTrue(json.get("warnings").toString().contains(mention), json.toString());
  }

  @Test
  void aCorpusIsSplitAtBlanksAndAnEmptyDocumentKeepsItsLine() throws IOException {
    JsonNode json =
        Call.piped(
                "caf\u00e9\tb  cafe\u0301\r\n \r\nb c\r\n\r\n",
                "marginals - --model topics --components 1 --json")
            .json();
    TopicModel model =
        TopicModel.builder(List.of(List.of("a", "b", "a"), List.of("b", "c"))).build(1);
    assertEquals(-model.energy(new int[5]), json.get("logZ").asDouble(), 1e-12);
    assertEquals(3, json.get("shares").size());
    assertEquals("d3t2", json.at("/variables/4").asText());
    assertTrue(json.at("/warnings/0").asText().endsWith("line 2."));
    UsageTest.assertRefused(piped(" /", "--model topics --components 2"), "no token");
  }
}

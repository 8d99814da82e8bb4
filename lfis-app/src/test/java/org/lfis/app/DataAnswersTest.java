package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lfis.app.Call.lfis;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lfis.app.internal.text.Csv;
import org.lfis.model.data.MixtureModel;
import org.lfis.model.data.TopicModel;
import org.lfis.testing.Truth;

/** Every question of the models made from data, on data small enough to enumerate. */
class DataAnswersTest {
  private static final double[][] ROWS = {{0.1}, {9}, {0.3}, {0.2}, {9.2}, {0}, {9.1}, {0.4}};
  private static final String MIXTURE = " {} --model mixture --prior-scale 0.002 --components ";

  @TempDir Path folder;
  private Path table;
  private Path corpus;
  private Path predictors;

  @BeforeEach
  void writeData() throws IOException {
    StringBuilder text = new StringBuilder("name,<script>\n");
    IntStream.range(0, ROWS.length)
        .forEach(row -> text.append("=r" + row + "," + ROWS[row][0] + "\n"));
    table = Files.writeString(folder.resolve("table.csv"), text);
    corpus = Files.writeString(folder.resolve("corpus.txt"), "a a <script> a a\n=c d =c =c\n");
    predictors = folder.resolve("predictors.csv");
    lfis("generate regression --shape 200x8 --active 2 --output {}", predictors).text();
  }

  private static MixtureModel mixture(int components) {
    return MixtureModel.builder(ROWS).scale(0.002).build(components);
  }

  private List<List<String>> rows(String file) throws IOException {
    return Csv.read(Files.readString(folder.resolve(file)));
  }

  @Test
  void aListGivesEachEvidenceAndThePosterior() throws IOException {
    JsonNode json =
        lfis("logz" + MIXTURE + "3,1:2 --json --output {}", table, folder.resolve("k.csv")).json();
    double[] evidences =
        IntStream.of(1, 2, 3).mapToDouble(k -> Math.exp(new Truth(mixture(k), 1).logZ())).toArray();
    for (int at = 0; at < 3; at++) {
      JsonNode one = json.get("byComponents").get(at);
      assertEquals(at + 1, one.get("componentCount").asInt());
      assertEquals(Math.log(evidences[at]), one.get("logZ").asDouble(), 1e-9);
      double share = evidences[at] / (evidences[0] + evidences[1] + evidences[2]);
      assertEquals(share, one.get("probability").asDouble(), 1e-9);
      assertEquals(share, Double.parseDouble(rows("k.csv").get(at + 1).get(3)), 1e-9);
    }
    assertEquals(2, json.get("mostProbable").asInt());
    assertEquals("exact", json.get("status").asText());
    assertTrue(json.get("convention").asText().contains("2 normals"));
  }

  @Test
  void oneUnconvergedRunTaintsTheList() throws IOException {
    JsonNode json =
        lfis("logz" + MIXTURE + "1,3 --method lfis --chains 2 --flips 2 --json", table).json();
    assertEquals("unconverged", json.get("status").asText());
    assertTrue(json.get("warnings").toString().contains("do not trust the probabilities"));
  }

  @ParameterizedTest
  @CsvSource({"2", "1:3", "2 --method smc"})
  void membershipsAreAlignedAndTheComponentsAreInTheDataUnits(String flags) throws IOException {
    JsonNode json =
        lfis(
                "marginals" + MIXTURE + flags + " --json --output {} --parameters {}",
                table,
                folder.resolve("rows.csv"),
                folder.resolve("parts.csv"))
            .json();
    for (int row = 0; row < ROWS.length; row++) {
      int component = ROWS[row][0] > 5 ? 1 : 0;
      assertEquals(1, json.get("memberships").get(row).get(component).asDouble(), 0.01);
      assertEquals(
          List.of("=r" + row, "" + component), rows("rows.csv").get(row + 1).subList(0, 2));
    }
    assertEquals(0.6, json.at("/components/0/weight").asDouble(), 0.01);
    assertEquals(9.1, json.at("/components/1/mean/0").asDouble(), 0.05);
    assertEquals(json.at("/components/1/covariance/0/0").asText(), rows("parts.csv").get(2).get(5));
    assertTrue(Files.readString(folder.resolve("rows.csv")).contains("\n'=r0,"));
  }

  @Test
  void anObservedRowNamesItsComponent() throws IOException {
    JsonNode json = lfis("marginals" + MIXTURE + "2 --observe =r1=0 --json", table).json();
    assertEquals(new Truth(mixture(2), 1).logZ() - Math.log(2), json.get("logZ").asDouble(), 1e-9);
    assertEquals(9.1, json.at("/components/0/mean/0").asDouble(), 0.05);
  }

  @Test
  void theBestPartitionKeepsItsLabelsAndCanStartAnotherRun() throws IOException {
    Path best = folder.resolve("best.json");
    JsonNode json = lfis("optimize" + MIXTURE + "2 --json --output {}", table, best).json();
    assertEquals(new Truth(mixture(2), 1).minimumEnergy(), json.get("bestEnergy").asDouble(), 1e-9);
    assertEquals(
        3, json.get("components").get(json.at("/bestState/1").asInt()).get("size").asInt());
    JsonNode again =
        lfis("optimize" + MIXTURE + "2 --method search --rounds 1 --json --start {}", table, best)
            .json();
    assertEquals(json.get("bestEnergy").asDouble(), again.get("bestEnergy").asDouble(), 1e-9);
  }

  @Test
  void samplesHaveTheModelsEnergies() throws IOException {
    JsonNode sample =
        lfis("sample" + MIXTURE + "3 --resample 1 --json", table).json().at("/samples/0");
    int[] state = IntStream.range(0, 8).map(row -> sample.get("state").get(row).asInt()).toArray();
    assertEquals(mixture(3).energy(state), sample.get("energy").asDouble(), 1e-9);
  }

  @Test
  void everyFlagOfThePriorReachesTheModel() throws IOException {
    MixtureModel model =
        MixtureModel.builder(ROWS)
            .scale(0.002)
            .concentration(3)
            .shrinkage(0.5)
            .degreesOfFreedom(7)
            .mean(-2)
            .build(2);
    String prior =
        "2 --concentration 3 --shrinkage 0.5 --degrees-of-freedom 7 --prior-mean -2 --json";
    assertEquals(
        new Truth(model, 1).logZ(),
        lfis("logz" + MIXTURE + prior, table).json().get("logZ").asDouble(),
        1e-9);
    String regression = "logz {} --model regression --response y --json";
    JsonNode usual = lfis(regression, predictors).json().get("logZ");
    assertEquals(
        usual, lfis(regression + " --g 200 --inclusion 0.5", predictors).json().get("logZ"));
    assertNotEquals(usual, lfis(regression + " --g 20", predictors).json().get("logZ"));
    assertNotEquals(usual, lfis(regression + " --inclusion 0.1", predictors).json().get("logZ"));
  }

  @Test
  void topicsHaveTopWordsAndDocumentsShares() throws IOException {
    JsonNode json =
        lfis(
                "marginals {} --model topics --components 2 --concentration 0.05 --word-concentration"
                    + " 0.1 --top-words 2 --json --output {} --parameters {}",
                corpus,
                folder.resolve("shares.csv"),
                folder.resolve("words.csv"))
            .json();
    TopicModel model =
        TopicModel.builder(List.of(List.of("a", "a", "b", "a", "a"), List.of("c", "d", "c", "c")))
            .concentration(0.05)
            .wordConcentration(0.1)
            .build(2);
    assertEquals(new Truth(model, 1).logZ(), json.get("logZ").asDouble(), 1e-9);
    assertEquals("[\"=c\",\"d\"]", json.at("/topics/1/words").toString());
    assertTrue(json.at("/shares/0/0").asDouble() > 0.9 && json.at("/shares/1/1").asDouble() > 0.9);
    assertEquals(json.at("/shares/1/1").asText(), rows("shares.csv").get(2).get(2));
    assertEquals(List.of("0", "a"), rows("words.csv").get(1).subList(0, 2));
  }

  @ParameterizedTest
  @CsvSource({"marginals", "optimize"})
  void theRegressionFindsThePlantedCoefficients(String command) throws IOException {
    JsonNode json =
        lfis(
                command + " {} --model regression --response y --json -o {}",
                predictors,
                folder.resolve("p.csv"))
            .json();
    for (int at = 0; at < 8; at++) {
      JsonNode predictor = json.get("predictors").get(at);
      int planted = at == 0 ? 1 : at == 4 ? -1 : 0;
      assertEquals(planted != 0, predictor.get("inclusion").asDouble() > 0.5);
      assertEquals(planted, predictor.get("coefficient").asDouble(), 0.25);
      assertEquals(predictor.get("name").asText(), rows("p.csv").get(at + 2).get(0));
    }
  }

  @Test
  void aTableThatIsTakenForAModelGetsAHint() {
    UsageTest.assertRefused(lfis("logz {}", predictors), "needs --model");
  }

  @Test
  void aStudyAnswersForEachFile() throws IOException {
    Path copy = Files.copy(table, folder.resolve("copy.csv"));
    List<String> lines =
        lfis("marginals {}" + MIXTURE + "2 --json", copy, table).text().lines().toList();
    assertEquals(2, lines.stream().filter(line -> line.contains("\"memberships\"")).count());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          logz      | table.csv      | mixture --components 1:3 | Evidence: ln Z;Posterior probability;against &lt
          optimize  | predictors.csv | mixture --components 1   | x4 against x1;coloured by component
          marginals | corpus.txt     | topics --components 2    | top words;&lt;line 2
          logz      | predictors.csv | regression --response y  | <td>x5<td>1.000
          """)
  void aReportShowsTheSummaryAndKeepsNamesAsText(
      String command, String file, String model, String parts) throws IOException {
    Path report = folder.resolve("report.html");
    lfis(command + " {} --model " + model + " --report {}", folder.resolve(file), report).text();
    String page = Files.readString(report);
    Splitter.on(';').split(parts).forEach(part -> assertTrue(page.contains(part), part));
    assertFalse(page.contains("<script") || page.contains("NaN"));
  }

  /** A list of every token's neighbours would hold 4 × 10¹⁰ entries. */
  @Test
  void infoCountsALargeCorpusWithoutItsPairs() throws IOException {
    String text = lfis("generate topics --shape 2000x100 --words 30").text();
    JsonNode json = Call.piped(text, "info - --model topics --components 4 --json").json();
    assertEquals(
        "{\"documents\":2000,\"tokens\":200000,\"words\":30}", json.get("data").toString());
    assertFalse(json.has("interactingPairs"));
  }

  @Test
  void generatedClustersKeepTheirSourceOutOfTheModel() throws IOException {
    String text = lfis("generate mixture --shape 40x3 --seed 5").text();
    JsonNode json = Call.piped(text, "info - --model mixture --components 3 --json").json();
    assertEquals("[\"x1\",\"x2\",\"x3\"]", json.at("/data/columns").toString());
    assertEquals(40, json.get("variableCount").asInt());
  }
}

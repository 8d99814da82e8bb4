package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lfis.app.Call.lfis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.math.Stats;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lfis.app.internal.cli.Cli;
import org.lfis.app.internal.cli.Host;
import org.lfis.app.internal.cli.Interruption;
import org.lfis.app.internal.text.Csv;
import org.lfis.app.internal.text.Numbers;
import org.lfis.model.Generators;
import org.lfis.testing.Truth;

/** Batches of models, and the flags that carry one run's findings into the next. */
class StudiesTest {
  private static final String THREE = " {} {} {} ";

  @TempDir Path folder;
  private Object[] models;

  @BeforeEach
  void generate() {
    lfis("generate sk --variables 8 --count 3 --seed 9 --output {}", folder).text();
    models = Stream.of("sk-09.coo", "sk-10.coo", "sk-11.coo").map(folder::resolve).toArray();
  }

  private Call batch(String command, String flags, Object... more) {
    return lfis(
        command + THREE + flags,
        Stream.concat(Arrays.stream(models), Arrays.stream(more)).toArray());
  }

  private static List<ObjectNode> lines(String text) throws IOException {
    return new ObjectMapper().readerFor(ObjectNode.class).<ObjectNode>readValues(text).readAll();
  }

  @Test
  void eachModelOfASeriesIsThatOfItsSeed() throws IOException {
    assertEquals(
        lfis("generate sk --variables 8 --seed 10").text(), Files.readString((Path) models[1]));
  }

  @ParameterizedTest
  @CsvSource({
    "logz, --method lfis --chains 20 --flips 30",
    "marginals, --beta 1:2:1",
    "optimize, --top 2"
  })
  void eachResultIsThatOfItsModelAlone(String command, String flags) throws IOException {
    List<ObjectNode> results = lines(batch(command, flags + " --json --threads 2").text());
    assertEquals(models.length, results.size());
    for (int at = 0; at < models.length; at++) {
      assertEquals(models[at].toString(), results.get(at).remove("file").asText());
      ObjectNode alone = (ObjectNode) lfis(command + " {} --json " + flags, models[at]).json();
      assertEquals(alone.<JsonNode>without("run"), results.get(at).without("run"));
    }
  }

  @Test
  void aBadFileCostsNothingElseAndALargeOneKeepsItsTurn() throws IOException {
    lfis("generate lattice --shape 300 --output {}", models[2]).text();
    Files.writeString((Path) models[1], "# vartype=SPIN\n0 1 oops\n");
    Path table = folder.resolve("all.csv");
    Call call = batch("logz", "--json --output {}", table);
    assertEquals(2, call.code());
    List<ObjectNode> results = lines(call.out());
    assertEquals("exact", results.get(0).get("status").asText());
    assertTrue(results.get(1).get("error").asText().contains("sk-10.coo:2"));
    assertEquals(
        Math.log(2) + 299 * Math.log(2 * Math.cosh(1)),
        results.get(2).get("logZ").asDouble(),
        1e-9);
    List<List<String>> rows = Csv.read(Files.readString(table));
    assertEquals(List.of(10, 10, 10, 10), rows.stream().map(List::size).toList());
    assertEquals(results.get(0).get("logZ").asText(), rows.get(1).get(rows.get(0).indexOf("logZ")));
  }

  @Test
  void theSummaryGivesMeanAndSpreadAtEachBeta() throws IOException {
    Path page = folder.resolve("all.html");
    String text = batch("logz", "--beta 1,2 --report {}", page).text();
    List<Double> truth = new ArrayList<>();
    for (long seed = 9; seed < 12; seed++) {
      truth.add(new Truth(Generators.sk(8, seed), 2).logZ());
    }
    Stats stats = Stats.of(truth);
    String mean = Numbers.withError(stats.mean(), stats.sampleStandardDeviation() / Math.sqrt(3));
    String row =
        "2 ln Z " + mean + " " + Numbers.significant(stats.sampleStandardDeviation(), 3) + " 3";
    assertTrue(text.replaceAll(" +", " ").contains(row), text);
    assertTrue(Files.readString(page).contains("heat capacity over the models"));
  }

  @Test
  void theSummaryNamesTheUnconverged() {
    String text = batch("logz", "--method lfis --chains 2 --flips 2 --beta 0.1").text();
    assertTrue(text.contains("3 unconverged, and in the means all the same: " + models[0]), text);
  }

  @Test
  void aKilledBatchGoesOnFromItsWholeRecords() throws IOException {
    Path saved = folder.resolve("all.ckpt");
    String flags = "--method lfis --chains 20 --flips 30 --json --checkpoint {} --threads ";
    List<ObjectNode> first = lines(batch("logz", flags + 1, saved).text());
    byte[] whole = Files.readAllBytes(saved);
    Files.write(saved, Arrays.copyOf(whole, whole.length - 100));
    Files.writeString((Path) models[0], "0 0 1\n", StandardOpenOption.APPEND);
    List<ObjectNode> second = lines(batch("logz", flags + 6, saved).text());
    // The first model was edited and the last was torn, so those two ran again.
    assertEquals(
        List.of(2, 1, 2), second.stream().map(line -> line.at("/run/threads").asInt()).toList());
    assertNotEquals(first.get(0).get("logZ"), second.get(0).get("logZ"));
    assertEquals(first.get(1), second.get(1));
    assertEquals(first.get(2).<JsonNode>without("run"), second.get(2).without("run"));
    assertFalse(Files.exists(Path.of(saved + ".running")));
    assertTrue(batch("logz", flags + "1 --beta 2", saved).err().contains("other settings"));
  }

  @Test
  void eachCaseIsAnsweredAsItsEvidenceAlone() throws IOException {
    Path cases = Files.writeString(folder.resolve("cases.csv"), "0,3,5\n1,-1,\n,,\n,1,-1\n");
    Path table = folder.resolve("all.csv");
    String line = "marginals {} --observe 5=1 --json";
    Call call = lfis(line + " --cases {} --output {}", models[0], cases, table);
    List<ObjectNode> results = lines(call.out());
    List<String> alone = List.of(" --observe 0=1 --observe 3=-1", "");
    for (int at = 0; at < alone.size(); at++) {
      assertEquals(at + 1, results.get(at).remove("case").asInt());
      assertEquals(
          ((ObjectNode) lfis(line + alone.get(at), models[0]).json()).<JsonNode>without("run"),
          results.get(at).without("run"));
    }
    assertEquals("5 is already observed as 1", results.get(2).get("error").asText());
    assertEquals(2, call.code());
    List<List<String>> rows = Csv.read(Files.readString(table));
    assertEquals(
        List.of("case", "1", "2", "3"), rows.stream().map(row -> row.get(0)).distinct().toList());
  }

  @Test
  void casesGoOnFromAJournalUnlessTheirRowChanged() throws IOException {
    Path cases = Files.writeString(folder.resolve("cases.csv"), "0\n1\n1\n");
    String line = "logz {} --cases {} --json --checkpoint {} --threads {}";
    lfis(line, models[0], cases, folder.resolve("saved"), 1).text();
    Files.writeString(cases, "0\n1\n-1\n");
    List<ObjectNode> again = lines(lfis(line, models[0], cases, folder.resolve("saved"), 4).text());
    assertEquals(
        List.of(1, 2), again.stream().map(result -> result.at("/run/threads").asInt()).toList());
  }

  @Test
  void aFilesWarningReachesEveryOutput() throws IOException {
    Files.writeString((Path) models[1], "My <glass>\n# vartype=SPIN\n0 1 1\n");
    Path table = folder.resolve("all.csv");
    Path page = folder.resolve("all.html");
    String text = batch("logz", "--output {} --report {}", table, page).text();
    assertTrue(text.contains("skipped 'My <glass>'"), text);
    List<String> row = Csv.read(Files.readString(table)).get(2);
    assertTrue(row.get(row.size() - 1).contains("skipped 'My <glass>'"), row::toString);
    String html = Files.readString(page);
    assertTrue(html.contains("My &lt;glass&gt;") && html.contains("<code>lfis logz "), html);
    assertTrue(html.contains("sk-09.coo and 2 more</title>"), html);
  }

  @Test
  void aLikelihoodRanksStatesButLeavesTheirObjective() throws IOException {
    Path path = Files.writeString(folder.resolve("path.txt"), "3 2\n1 2 1\n2 3 1\n");
    Path table = folder.resolve("best.csv");
    String flags = " --likelihood 1=1,100 --output {}";
    JsonNode best = lfis("optimize {} --top 2 --json" + flags, path, table).json();
    assertEquals("[1,-1,1]", best.get("bestState").toString());
    assertEquals(List.of("2", "2", "1"), best.findValuesAsText("objective"));
    assertEquals(-2 - Math.log(100), best.get("bestEnergy").asDouble(), 1e-12);
    assertFalse(best.has("objectiveBound"));
    assertEquals("2", Csv.read(Files.readString(table)).get(1).get(1));
    assertTrue(lfis("optimize {}" + flags, path, table).text().matches("(?s)cut +2\n.*"));
    assertTrue(
        lfis("optimize {} {}" + flags, path, path, table).text().matches("(?s).*path.txt +2 .*"));
    assertEquals("2", Csv.read(Files.readString(table)).get(1).get(2));
  }

  @Test
  void aLikelihoodWeighsEachValue() throws IOException {
    JsonNode weighed =
        lfis("logz {} --beta 2 --likelihood 3=0.5,1 --likelihood 3=1,4 --json", models[0]).json();
    // Without fields both values of a spin have half of Z.
    assertEquals(
        new Truth(Generators.sk(8, 9), 2).logZ() + Math.log((0.5 + 4) / 2),
        weighed.get("logZ").asDouble(),
        1e-10);
    assertEquals("{\"3\":[0.5,4]}", weighed.get("likelihood").toString());
    for (String wrong : List.of("3", "x=1,1", "3=1", "3=-1,1", "3=a,1")) {
      assertEquals(2, lfis("logz {} --likelihood {}", models[0], wrong).code(), wrong);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"best.json", "best.csv"})
  void aStartIsMatchedByItsLabels(String name) throws IOException {
    // One state of 2^40 is better than the rest, and no flip leads towards it.
    String literals =
        IntStream.range(0, 40).mapToObj(i -> "x" + i).collect(Collectors.joining(" "));
    Path needle =
        Files.writeString(folder.resolve("needle.poly"), "# vartype=BINARY\n" + literals + " -1\n");
    String backwards =
        IntStream.range(0, 40)
            .mapToObj(i -> "x" + (39 - i) + " -1\n")
            .collect(Collectors.joining());
    Path guide = Files.writeString(folder.resolve("guide.poly"), "# vartype=BINARY\n" + backwards);
    Path start = folder.resolve(name);
    lfis("optimize {} --output {}", guide, start).text();
    JsonNode polished =
        lfis("optimize {} --method gibbs --chains 1 --flips 1 --start {} --json", needle, start)
            .json();
    assertEquals(-1, polished.get("bestEnergy").asDouble());
    assertTrue(
        lfis("optimize {} --start {}", models[0], start).err().contains("no value for variable 0"));
  }

  @Test
  void theTimeLimitEndsAReadThatNeverDoes() throws IOException {
    StringWriter err = new StringWriter();
    try (PipedOutputStream silent = new PipedOutputStream()) {
      Host host =
          new Host(
              new PipedInputStream(silent),
              new PrintWriter(new StringWriter()),
              new PrintWriter(err),
              false,
              () -> 0,
              new Interruption());
      assertEquals(2, Cli.run(host, "logz", "-", "--time-limit", "0.1"));
    }
    assertTrue(err.toString().contains("before it was read"), err::toString);
  }
}

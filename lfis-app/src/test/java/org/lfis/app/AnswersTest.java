package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.lfis.app.Call.lfis;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.CaseFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands against closed forms. */
class AnswersTest {
  /** E = -s3 s7, so Z = 4 cosh β. */
  private static final String PAIR = "# vartype=SPIN\n3 7 -1\n";

  private static final String NETWORK =
      """
      network n { }
      variable rain { type discrete [ 2 ] { yes, no }; }
      variable grass { type discrete [ 2 ] { =wet, dry }; }
      probability ( rain ) { table 0.25, 0.75; }
      probability ( grass | rain ) { (yes) 0.9, 0.1; (no) 0.2, 0.8; }
      """;

  @TempDir Path folder;
  private Path pair;
  private Path network;

  @BeforeEach
  void writeModels() throws IOException {
    pair = Files.writeString(folder.resolve("a pair.coo"), PAIR);
    network = Files.writeString(folder.resolve("network.bif"), NETWORK);
  }

  @Test
  void logZHasTheDocumentedKeys() throws IOException {
    JsonNode json = lfis("logz {} --beta 2 --json", pair).json();
    assertEquals(Math.log(4 * Math.cosh(2)), json.get("logZ").doubleValue(), 1e-12);
    assertEquals(1, json.get("schemaVersion").intValue());
    assertEquals("exact", json.get("method").textValue());
    assertEquals("exact", json.get("status").textValue());
    assertEquals("0", json.get("standardError").toString());
    assertEquals("[3,7]", json.get("variables").toString());
  }

  @Test
  void readsStandardInput() throws IOException {
    JsonNode json = Call.piped(PAIR, "logz - --json").json();
    assertEquals(Math.log(4 * Math.cosh(1)), json.get("logZ").doubleValue(), 1e-12);
  }

  @Test
  void observesSpinsByLabelAndSign() throws IOException {
    JsonNode json = lfis("marginals {} --observe 7=-1 --json", pair).json();
    assertEquals(1 / (1 + Math.exp(-2)), json.at("/marginals/0/0").doubleValue(), 1e-12);
    assertEquals("[1,0]", json.at("/marginals/1").toString());
  }

  @Test
  void observesNamesThatHoldAnEqualsSign() throws IOException {
    JsonNode json = lfis("marginals {} --observe grass==wet --json", network).json();
    assertEquals(Math.log(0.375), json.get("logZ").doubleValue(), 1e-12);
    assertEquals(0.6, json.at("/marginals/0/0").doubleValue(), 1e-12);
    assertEquals("=wet", json.at("/stateNames/1/0").textValue());
  }

  @Test
  void aRangeOfBetaGivesTheThermodynamics() throws IOException {
    JsonNode curve = lfis("logz {} --beta 0,0.1:0.3:0.1 --json", pair).json().get("curve");
    assertEquals(4, curve.size());
    for (int i = 0; i < 4; i++) {
      double beta = i / 10.0;
      JsonNode point = curve.get(i);
      assertEquals(beta, point.get("beta").doubleValue(), 0);
      assertEquals(-Math.tanh(beta), point.get("meanEnergy").doubleValue(), 1e-9);
      double entropy = Math.log(4 * Math.cosh(beta)) - beta * Math.tanh(beta);
      assertEquals(entropy, point.get("entropy").doubleValue(), 1e-9);
      double heatCapacity = Math.pow(beta / Math.cosh(beta), 2);
      assertEquals(heatCapacity, point.get("heatCapacity").doubleValue(), 1e-9);
    }
  }

  @Test
  void optimizeSpeaksOfCutsAndSpins() throws IOException {
    Path path = Files.writeString(folder.resolve("path.txt"), "3 2\n1 2 2\n2 3 5\n");
    JsonNode json = lfis("optimize {} --format rudy --top 2 --target 7 --json", path).json();
    assertEquals(7, json.get("objective").doubleValue(), 0);
    assertEquals(-7, json.get("bestEnergy").doubleValue(), 0);
    assertTrue(List.of("[1,-1,1]", "[-1,1,-1]").contains(json.get("bestState").toString()));
    assertEquals(7, json.at("/top/0/objective").doubleValue(), 0);
  }

  @Test
  void sampleWeightsSumToOne() throws IOException {
    double total = 0;
    String line = "sample {} --method lfis --chains 30 --flips 20 --json";
    for (JsonNode sample : lfis(line, pair).json().get("samples")) {
      int product = sample.at("/state/0").intValue() * sample.at("/state/1").intValue();
      assertEquals(-product, sample.get("energy").doubleValue(), 1e-12);
      total += Math.exp(sample.get("logWeight").doubleValue());
    }
    assertEquals(1, total, 1e-12);
    assertEquals(7, lfis("sample {} --resample 7 --json", pair).json().get("samples").size());
  }

  @Test
  void aProvenZeroIsAString() throws IOException {
    String clash = "MARKOV 1 2 2 1 0 1 0 2 1 0 2 0 1\n";
    JsonNode json = Call.piped(clash, "marginals - --json").json();
    assertEquals("-Infinity", json.get("logZ").textValue());
    assertTrue(json.get("entropy").isNull());
  }

  @Test
  void writesCompetitionFiles() throws IOException {
    Path table = Files.writeString(folder.resolve("one.uai"), "MARKOV 1 2 1 1 0 2 25 75\n");
    assertNumbers(written("logz", table, "a.PR"), "PR", 2);
    assertNumbers(written("marginals", table, "a.MAR"), "MAR", 1, 2, 0.25, 0.75);
    assertNumbers(written("optimize", table, "a.MAP"), "MAP", 1, 1);
  }

  @Test
  void csvKeepsNamesAndDisarmsFormulas() throws IOException {
    List<String> rows = written("marginals", network, "a.csv");
    assertEquals("variable,value,probability", rows.get(0));
    assertTrue(rows.get(3).startsWith("grass,'=wet,0.37"), rows.get(3));
    assertTrue(written("optimize", network, "a.csv").get(1).endsWith(",no,dry"));
  }

  @Test
  void compareMeasuresAgainstTheExactAnswer() throws IOException {
    JsonNode json = lfis("compare {} --methods exact,bp,eda --chains 8 --json", network).json();
    assertEquals("bp", json.at("/results/1/method").textValue());
    // Belief propagation is exact on a tree.
    assertEquals(0, json.at("/results/1/error").asDouble(1), 1e-6);
    assertTrue(json.get("refused").has("eda"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"b.uai", "b.json", "b.coo"})
  void convertKeepsLogZ(String name) throws IOException {
    Path converted = folder.resolve(name);
    lfis("convert {} --output {}", pair, converted).text();
    JsonNode json = lfis("logz {} --json", converted).json();
    assertEquals(Math.log(4 * Math.cosh(1)), json.get("logZ").doubleValue(), 1e-12);
  }

  @Test
  void infoCountsAGeneratedLattice() throws IOException {
    Path lattice = folder.resolve("lattice.coo");
    lfis("generate lattice --shape 3x4 --seed 1 --output {}", lattice).text();
    JsonNode json = lfis("info {} --json", lattice).json();
    assertEquals(12, json.get("variableCount").intValue());
    assertEquals(3 * 3 + 2 * 4, json.get("interactingPairs").intValue());
    assertEquals(3, json.get("eliminationWidth").intValue());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "logz --method lfis",
        "logz --method smc",
        "logz --method stratified",
        "logz --method guided",
        "optimize --method search"
      })
  void theSettingsThatATimedRunChoseRepeatIt(String call) throws IOException {
    JsonNode first = lfis(call + " {} --beta 3 --time-limit 1 --json", Call.EXAMPLE).json();
    // On a machine too busy to finish any unit of work, the result must say so instead.
    assumeFalse(first.get("warnings").toString().matches(".*(repeat|not ready).*"));
    StringBuilder flags = new StringBuilder(call);
    for (Map.Entry<String, JsonNode> setting : first.get("settings").properties()) {
      flags
          .append(" --")
          .append(CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, setting.getKey()));
      flags.append('=').append(setting.getValue().asText());
    }
    JsonNode repeated = lfis(flags + " {} --json", Call.EXAMPLE).json();
    for (String key : List.of("logZ", "standardError", "bestState", "settings")) {
      assertEquals(first.get(key), repeated.get(key), key);
    }
  }

  private List<String> written(String command, Path model, String name) throws IOException {
    lfis(command + " {} --output {}", model, folder.resolve(name)).text();
    return Files.readAllLines(folder.resolve(name));
  }

  private static void assertNumbers(List<String> lines, String title, double... expected) {
    assertEquals(title, lines.get(0));
    List<String> numbers = Call.words(lines.get(1));
    assertEquals(expected.length, numbers.size());
    for (int i = 0; i < expected.length; i++) {
      assertEquals(expected[i], Double.parseDouble(numbers.get(i)), 1e-12);
    }
  }
}

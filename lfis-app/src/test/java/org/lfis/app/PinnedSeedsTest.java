package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** What the releases printed for the paper's method. */
class PinnedSeedsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lfis-dense | sk --variables 37 | logz --method lfis --beta 3 --chains 300 --flips 200
          lfis-sparse | lattice --shape 5x7 | marginals --method lfis --chains 100 --flips 200
          lfis-potts | potts --variables 7 | sample --method lfis --chains 12 --flips 100
          lfis-optimize | sk --variables 70 | optimize --method lfis --chains 9 --flips 500
          """)
  void statesAndLogZStayAsTheyWere(String name, String generator, String call) throws IOException {
    assertRepeats(Releases.folder("1.0.0").resolve(name + ".json"), generated(generator), call);
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/release-1.1.0/pinned/runs.txt", delimiter = '|')
  void soDoThoseOfEachKernel(String name, String model, String call) throws IOException {
    Path folder = Releases.folder("1.1.0").resolve("pinned");
    assertRepeats(
        folder.resolve(name + ".json"),
        model.contains("/") ? Files.readString(folder.resolve(model)) : generated(model),
        call + " --method lfis");
  }

  private static String generated(String generator) {
    return Call.lfis("generate " + generator + " --seed 1").text();
  }

  private static void assertRepeats(Path printed, String model, String call) throws IOException {
    JsonNode then = Releases.json(printed);
    JsonNode now = Call.piped(model, call + " - --seed 5 --max-table 4096 --json").json();
    Releases.assertKeepsKeys(then, now);
    for (String key : List.of("logZ", "meanEnergy")) {
      assertEquals(then.path(key).doubleValue(), now.path(key).doubleValue(), 1e-8, key);
    }
    assertEquals(then.findValues("state"), now.findValues("state"));
    assertEquals(then.path("bestState"), now.path("bestState"));
  }
}

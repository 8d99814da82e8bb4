package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What release 1.0.0 printed for the paper's method. Unlike golden files, these never change. */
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
    JsonNode then =
        new ObjectMapper()
            .readTree(
                Call.ROOT
                    .resolve("lfis-app/src/test/resources/release-1.0.0/" + name + ".json")
                    .toFile());
    JsonNode now =
        Call.piped(
                Call.lfis("generate " + generator + " --seed 1").text(),
                call + " - --seed 5 --max-table 4096 --json")
            .json();
    then.fieldNames().forEachRemaining(key -> assertTrue(now.has(key), key));
    for (String key : List.of("logZ", "meanEnergy")) {
      assertEquals(then.path(key).doubleValue(), now.path(key).doubleValue(), 1e-8, key);
    }
    assertEquals(then.findValues("state"), now.findValues("state"));
    assertEquals(then.path("bestState"), now.path("bestState"));
  }
}

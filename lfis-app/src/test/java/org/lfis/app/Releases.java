package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;

/** The files that earlier releases wrote. Unlike golden files, they never change. */
final class Releases {
  private Releases() {}

  static Path folder(String version) {
    return Call.ROOT.resolve("lfis-app/src/test/resources/release-" + version);
  }

  static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  /**
   * Every key is still there, and has a value if it had one. A list is judged by its first item.
   */
  static void assertKeepsKeys(JsonNode then, JsonNode now) {
    assertKeepsKeys(then, now, "");
  }

  private static void assertKeepsKeys(JsonNode then, JsonNode now, String place) {
    assertTrue(
        then.isNull() ? !now.isMissingNode() : !now.isMissingNode() && !now.isNull(),
        "lost " + place);
    if (then.path(0).isObject()) {
      assertKeepsKeys(then.get(0), now.path(0), place + "/0");
    }
    // What is in there depends on the machine, and on the work that was left to do.
    if (!place.equals("/run")) {
      then.fieldNames()
          .forEachRemaining(
              key -> assertKeepsKeys(then.get(key), now.path(key), place + "/" + key));
    }
  }
}

package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lfis.app.internal.text.Csv;

/** The journal of a study that release 1.1.0 wrote, and what it printed. */
class StoredStudyTest {
  private static final String CALL =
      "logz --method smc --beta 0.5 --chains 16 --populations 8 --steps 20 --seed 5 --json";

  @Test
  void finishedModelsComeFromTheJournalAndANewOneJoinsThem(@TempDir Path folder)
      throws IOException {
    Path stored = Releases.folder("1.1.0");
    Path added = stored.resolve("models/mixed-domains.uai");
    Call call =
        Call.lfis(
            CALL + " {} {} {} --checkpoint {}",
            stored.resolve("models/components.coo"),
            stored.resolve("models/zeros.uai"),
            added,
            Files.copy(stored.resolve("study/study.journal"), folder.resolve("journal")));
    List<String> lines = call.text().lines().toList();
    assertTrue(call.err().contains("where lfis 1.1.0 saved them"), call.err());
    // A journal knows a model by its path, so this one has each from both places that tests run in.
    List<String> then =
        Files.readAllLines(stored.resolve("study/printed.jsonl")).stream()
            .filter(line -> line.startsWith("{\"file\":\"" + stored))
            .toList();
    // The lines hold the seconds that were taken, which no new run would repeat.
    assertEquals(then, lines.subList(0, 2));

    JsonNode now = new ObjectMapper().readTree(lines.get(2));
    Releases.assertKeepsKeys(new ObjectMapper().readTree(then.get(1)), now);
    assertEquals(
        Call.lfis("logz {} --method exact --beta 0.5 --json", added).json().get("logZ").asDouble(),
        now.get("logZ").asDouble(),
        6 * now.get("standardError").asDouble());

    // The journal now has the new format, and still knows whose results it holds.
    Path table = folder.resolve("all.csv");
    Call again =
        Call.lfis(
            CALL + " {} {} --checkpoint {} --output {}",
            stored.resolve("models/zeros.uai"),
            added,
            folder.resolve("journal"),
            table);
    assertEquals(lines.subList(1, 3), again.text().lines().toList());
    assertEquals(call.err(), again.err());
    assertEquals(
        List.of(10, 10, 10), Csv.read(Files.readString(table)).stream().map(List::size).toList());
  }
}

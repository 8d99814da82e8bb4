package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Checkpoints that the releases wrote, at least one for each method that writes any. */
class StoredCheckpointsTest {
  /** Eight populations give an error with seven degrees of freedom; this is passed once in 2000. */
  private static final double MOST_ERRORS = 6;

  @TempDir Path folder;

  private final class Run {
    private final Path stored;
    private final String name;
    private final Path model;
    private final String call;

    Run(String version, String name, String model, String call) {
      stored = Releases.folder(version);
      this.name = name;
      this.model = stored.resolve(model);
      this.call = call;
    }

    /** What the release printed when it resumed. */
    JsonNode then() throws IOException {
      return Releases.json(stored.resolve(name + ".resumed.json"));
    }

    /** Puts fresh copies of the run's files in place; a list of β may have several. */
    List<Path> restore() throws IOException {
      List<Path> copies;
      try (Stream<Path> files = Files.list(stored)) {
        copies =
            files
                .map(Path::getFileName)
                .filter(file -> file.toString().startsWith(name + ".checkpoint"))
                .map(folder::resolve)
                .toList();
      }
      assertFalse(copies.isEmpty());
      for (Path copy : copies) {
        Files.copy(stored.resolve(copy.getFileName()), copy, StandardCopyOption.REPLACE_EXISTING);
      }
      return copies;
    }

    Call resume() {
      return Call.lfis(
          call + " {} --seed 5 --max-table 64 --json --checkpoint {}",
          model,
          folder.resolve(name + ".checkpoint"));
    }

    /** Resumes, and checks that no stored unit and no key of the result is lost. */
    JsonNode resumeWhole() throws IOException {
      List<Path> files = restore();
      JsonNode now = resume().json();
      for (Path file : files) {
        CheckpointFile after = CheckpointFile.read(file);
        CheckpointFile.read(stored.resolve(file.getFileName()))
            .entries()
            .forEach((key, unit) -> assertArrayEquals(unit, after.entries().get(key), key));
      }
      Releases.assertKeepsKeys(then(), now);
      return now;
    }

    /** Work that is done again may give the same number, but would not trip over an empty entry. */
    void assertUsesItsWork() throws IOException {
      for (Path file : restore()) {
        for (String unit : CheckpointFile.read(file).mainUnits()) {
          restore();
          CheckpointFile hollow = CheckpointFile.read(file);
          hollow.entries().put(unit, new byte[0]);
          hollow.write(file);
          assertTrue(resume().err().contains("an entry that cannot be read"), unit);
        }
      }
    }

    /** Resumes as after a kill, so that a unit of today joins those of the release. */
    JsonNode resumeUnfinished() throws IOException {
      for (Path file : restore()) {
        CheckpointFile killed = CheckpointFile.read(file);
        killed.mainUnits().forEach(killed.entries()::remove);
        killed.write(file);
      }
      return resume().json();
    }

    void assertAgreesWithTheTruth(JsonNode result) throws IOException {
      if (result.has("bestEnergy")) {
        JsonNode exact = Call.lfis("optimize {} --method exact --json", model).json();
        assertEquals(exact.get("bestEnergy"), result.get("bestEnergy"));
        return;
      }
      Iterable<JsonNode> points = result.has("curve") ? result.get("curve") : List.of(result);
      for (JsonNode point : points) {
        String beta = point.at("/settings/beta").asText("1");
        JsonNode exact =
            Call.lfis("marginals {} --method exact --json --beta {}", model, beta).json();
        boolean hasLogZ = point.hasNonNull("logZ");
        String key = hasLogZ ? "logZ" : "meanEnergy";
        double error = point.get(hasLogZ ? "standardError" : "meanEnergyError").doubleValue();
        assertEquals(
            exact.get(key).doubleValue(), point.get(key).doubleValue(), MOST_ERRORS * error, key);
      }
    }
  }

  /** These runs are too short to be near the truth, so they are held to the release's number. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/release-1.0.0/runs.txt", delimiter = '|')
  void theFirstReleasesResumeWithTheirFinishedWork(String name, String model, String call)
      throws IOException {
    Run run = new Run("1.0.0", name, model, call);
    run.assertUsesItsWork();
    JsonNode then = run.then();
    String key =
        Stream.of("/logZ", "/meanEnergy", "/samples/0/energy")
            .filter(place -> then.at(place).isNumber())
            .findFirst()
            .orElseThrow();
    assertEquals(then.at(key).doubleValue(), run.resumeWhole().at(key).doubleValue(), 1e-8);
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/release-1.1.0/runs.txt", delimiter = '|')
  void theSecondReleasesResumeToTheTruth(String name, String model, String call)
      throws IOException {
    Run run = new Run("1.1.0", name, model, call);
    run.assertUsesItsWork();
    run.assertAgreesWithTheTruth(run.resumeWhole());
    run.assertAgreesWithTheTruth(run.resumeUnfinished());
  }
}

package org.lfis.app;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Checkpoints, and SIGKILL and Ctrl-C sent to real processes. */
@EnabledOnOs(OS.LINUX)
@Timeout(300)
class LongRunsTest {
  private static final String RUN = "logz {} --method lfis --beta 3 --flips 5000 --json --chains ";

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void endProcesses() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  void aKilledRunResumesToTheSameBits() throws Exception {
    Path checkpoint = folder.resolve("run.ckpt");
    for (int threads = 1; threads <= 2; threads++) {
      Process process = start(RUN + "2000 --checkpoint {} --threads " + threads, checkpoint);
      awaitSavedChains(process, checkpoint);
      assertEquals(128 + 9, process.destroyForcibly().waitFor(), "it must die before it finishes");
    }
    String resumed = RUN + "2000 --threads 3 --checkpoint {}";
    assertEquals(
        Call.lfis(RUN + "2000", Call.EXAMPLE).outsideRun(),
        Call.lfis(resumed, Call.EXAMPLE, checkpoint).outsideRun());
  }

  @Test
  void ctrlCPrintsAPartialResult() throws Exception {
    Path checkpoint = folder.resolve("run.ckpt");
    Process process = start(RUN + "40000 --threads 1 --checkpoint {}", checkpoint);
    awaitSavedChains(process, checkpoint);
    new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();
    assertEquals(130, process.waitFor());
    JsonNode json = new ObjectMapper().readTree(folder.resolve("out").toFile());
    assertTrue(json.get("partial").booleanValue());
    assertTrue(json.get("logZ").isNumber());
    assertTrue(json.at("/settings/chains").intValue() < 40000);
    assertEquals("", Files.readString(folder.resolve("err")));
  }

  @Test
  void aFinishedRunExtendsButServesNoOtherRun() throws IOException {
    Path checkpoint = folder.resolve("run.ckpt");
    Call.lfis(RUN + "20 --checkpoint {}", Call.EXAMPLE, checkpoint).text();
    assertEquals(
        Call.lfis(RUN + "50", Call.EXAMPLE).outsideRun(),
        Call.lfis(RUN + "50 --checkpoint {}", Call.EXAMPLE, checkpoint).outsideRun());
    Path before = Files.copy(checkpoint, folder.resolve("before"), REPLACE_EXISTING);
    assertEquals(
        2, Call.lfis(RUN + "50 --seed 1 --checkpoint {}", Call.EXAMPLE, checkpoint).code());
    assertEquals(-1, Files.mismatch(before, checkpoint));
  }

  @Test
  void aDamagedCheckpointIsRefusedAndLeftAlone() throws IOException {
    Path checkpoint = folder.resolve("run.ckpt");
    Call.lfis(RUN + "20 --checkpoint {}", Call.EXAMPLE, checkpoint).text();
    byte[] flipped = Files.readAllBytes(checkpoint);
    flipped[flipped.length / 2] ^= 1;
    for (byte[] bytes : List.of(flipped, Arrays.copyOf(flipped, 100), new byte[0])) {
      Files.write(checkpoint, bytes);
      Call call = Call.lfis(RUN + "20 --checkpoint {}", Call.EXAMPLE, checkpoint);
      assertEquals(2, call.code());
      assertTrue(call.err().contains("damaged"), call.err());
      assertArrayEquals(bytes, Files.readAllBytes(checkpoint));
    }
  }

  /** The interpreter keeps the run slow enough to be caught partway on any machine. */
  private Process start(String line, Path checkpoint) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    // A build that runs in the background hands down an ignored SIGINT.
    List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT", java, "-Xint"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(Call.words(line, Call.EXAMPLE, checkpoint));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.redirectOutput(folder.resolve("out").toFile());
    Process process = builder.redirectError(folder.resolve("err").toFile()).start();
    started.add(process);
    return process;
  }

  /**
   * Waits for the file to grow by some chains; the first save holds none, in a few hundred bytes.
   */
  private static void awaitSavedChains(Process process, Path file)
      throws InterruptedException, IOException {
    long enough = 500 + (Files.exists(file) ? Files.size(file) : 0);
    while (!Files.exists(file) || Files.size(file) < enough) {
      assertTrue(process.isAlive(), "the run ended without a checkpoint");
      Thread.sleep(10);
    }
  }
}

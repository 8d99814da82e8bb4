package org.lfis.examples.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.lfis.model.io.ModelFiles;
import org.lfis.model.io.ReadOptions;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;

/** The packaged command, as the README starts it. */
@Timeout(180)
@DisabledOnOs(OS.WINDOWS)
class CommandTest {
  private static final String MODEL = "../sk25.coo";

  private static ProcessBuilder command(String flags) {
    return new ProcessBuilder(("./run marginals " + MODEL + " " + flags).split(" "));
  }

  @Test
  void itPrintsTheWorkstationsNumbersAlsoWithKryo() throws IOException, InterruptedException {
    ProcessBuilder command =
        command("--beta 2 --chains 300 --flips 200 --seed 3 --move-size 2:5 --observe 4=-1");
    command
        .environment()
        .put("JAVA_TOOL_OPTIONS", "-Dspark.serializer=org.apache.spark.serializer.KryoSerializer");
    Process process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    JsonNode found = new ObjectMapper().readTree(process.getInputStream().readAllBytes());
    assertEquals(0, process.waitFor());
    Settings settings =
        Settings.defaults()
            .withMethod(Method.LFIS)
            .withBeta(2)
            .withChains(300)
            .withFlips(200)
            .withSeed(3)
            .withMoveSize(new Settings.MoveSize(2, 5));
    Result expected =
        Lfis.of(ModelFiles.read(Path.of(MODEL), ReadOptions.defaults()).model())
            .with(settings)
            .given(Map.of(4, 0))
            .marginals();
    assertEquals(expected.logZ().orElseThrow(), found.get("logZ").doubleValue());
    assertEquals(new ObjectMapper().valueToTree(expected.marginals()), found.get("marginals"));
    assertEquals("4", found.at("/variables/4").toString());
  }

  @Test
  void aBadFlagIsRefusedByName() throws IOException, InterruptedException {
    Process process = command("--flips 10 --move-size auto").start();
    String message = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertEquals(2, process.waitFor());
    assertTrue(message.contains("lfis-spark: --move-size takes MIN:MAX"), message);
  }
}

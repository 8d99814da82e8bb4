package org.lfis.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The distribution's script, with a Java that only prints how it was started. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  @TempDir Path folder;

  private String started(String variable, String value) throws IOException, InterruptedException {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Files.createDirectory(folder.resolve("lib"));
    Path script = Files.copy(Call.ROOT.resolve("lfis-app/src/dist/bin/lfis"), bin.resolve("lfis"));
    Path java =
        Files.writeString(bin.resolve("java"), "#!/bin/sh\necho \"$(locale charmap) $*\"\n");
    assertTrue(java.toFile().setExecutable(true));
    ProcessBuilder command = new ProcessBuilder("sh", script.toString(), "--version");
    command.environment().keySet().retainAll(List.of("PATH"));
    command.environment().putAll(Map.of("JAVA_HOME", folder.toString(), variable, value));
    Process process = command.start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor());
    return printed;
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -XX:+UseG1GC, false",
    "LFIS_JAVA_OPTS, -Xmx1g -XX:+UseZGC, false",
    "LFIS_JAVA_OPTS, -Xmx1g, true"
  })
  void theUsersCollectorIsTheOnlyOne(String variable, String options, boolean parallel)
      throws IOException, InterruptedException {
    assertEquals(parallel, started(variable, options).contains("-XX:+UseParallelGC"));
  }

  @ParameterizedTest
  @CsvSource({"LC_ALL, C", "LANG, xx_XX.UTF-8"})
  void anAsciiLocaleBecomesUtf8(String variable, String locale)
      throws IOException, InterruptedException {
    assertTrue(started(variable, locale).startsWith("UTF-8 "));
  }
}

package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ModuleDirectionTest {
  private static final List<String> MODULES =
      List.of("model", "sampler", "weighting", "parallel", "app");
  private static final Pattern USE =
      Pattern.compile("(?m)^\\s*(?:import|requires)[a-z ]* org\\.lfis\\.(\\w+)");

  @Test
  void noModuleUsesALaterOne() throws IOException {
    int uses = 0;
    for (String module : MODULES) {
      List<Path> sources;
      try (Stream<Path> files =
          Files.walk(Path.of("..", "lfis-" + module, "src", "main", "java"))) {
        sources = files.filter(Files::isRegularFile).toList();
      }
      for (Path source : sources) {
        for (Matcher use = USE.matcher(Files.readString(source)); use.find(); uses++) {
          int used = MODULES.indexOf(use.group(1));
          assertEquals(
              Math.min(used, MODULES.indexOf(module)), used, source + " has " + use.group());
        }
      }
    }
    assertTrue(uses > MODULES.size());
  }
}

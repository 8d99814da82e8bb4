package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lfis.app.Call.lfis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Help, and the one line that a wrong call gets. */
class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          logs {}                             | logz
          logz                                | MODEL
          logz absent.uai                     | absent.uai
          logz {} --chain 5                   | --chains
          logz {} --chains 0                  | --chains
          logz {} --chains many               | --chains
          logz {} --beta -1                   | --beta
          logz {} --beta NaN                  | --beta
          logz {} --beta 1:2                  | FROM:TO:STEP
          logz {} --beta 0:1:1e-9             | more than
          sample {} --beta 1,2                | one value
          logz {} --move-size 5:2             | --move-size
          logz {} --threads 0                 | --threads
          logz {} --time-limit 0              | --time-limit
          logz {} --method eda                | use one of
          logz {} --format xml                | --format
          logz {} --observe nobody=1          | nobody
          logz {} --observe 0=up              | up
          logz {} --observe 0=1 --observe 0=-1 | 0=-1
          logz {} --output a.MAP              | .PR
          logz absent.uai --output no/a.json  | its folder does not exist
          logz {} --checkpoint .              | not a regular file
          logz {} --components 2              | is for --model mixture or topics
          logz {} --model mixture             | needs --components
          logz {} --model regression          | needs --response
          logz {} --model topics --components 3:1 | FROM:TO
          logz {} --model topics --components 0 | from 1 to
          logz {} --model topics --components 2 --g 4 | --g is for --model regression
          logz {} --model topics --components 2 --format uai | not for --model
          logz {} --model topics --components 1:2 --beta 1,2 | takes one value
          optimize {} --model topics --components 1:2 | takes one value
          marginals {} --model topics --components 2 --pairs | --pairs
          logz absent.csv --model topics --components 2 | absent.csv: no such file
          logz {} --parameters p.csv          | needs --model
          generate mixture                    | --shape
          generate topics --shape 4x0         | at least 1
          generate sk                         | --variables
          generate lattice --shape 4xx        | --shape
          """)
  void aWrongCallGetsOneLine(String line, String mention) {
    assertRefused(lfis(line, Call.EXAMPLE), mention);
  }

  @Test
  void aMalformedFileIsNamedWithItsLine(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.coo"), "# vartype=SPIN\n0 1 1\n1 2 oops\n");
    Call call = lfis("logz {}", file);
    assertRefused(call, "bad.coo");
    assertTrue(call.err().matches("(?s).*(:3:|line 3).*"), call.err());
  }

  @Test
  void neverOverwritesTheModel(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("couplings.csv"), "0,1\n1,0\n");
    assertRefused(lfis("logz {} --output {}", file, file), "would overwrite an input");
  }

  @Test
  void leavesADamagedCheckpointAlone(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("run.ckpt"), "something else");
    assertRefused(lfis("logz {} --method lfis --checkpoint {}", Call.EXAMPLE, file), "run.ckpt");
    assertEquals("something else", Files.readString(file));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "logz",
        "marginals",
        "sample",
        "optimize",
        "compare",
        "generate",
        "info",
        "convert"
      })
  void everyCommandHasHelpWithExamplesAndCompletion(String command) {
    assertTrue(
        lfis(command + " --help").text().matches("(?s).*Examples:\\s+lfis " + command + ".*"));
    assertTrue(lfis("completion").text().contains("_picocli_lfis_" + command));
  }

  @Test
  void theDataFlagsAreInHelpAndCompletionAndTakeAnEqualsSign() {
    assertTrue(lfis("info --help").text().contains("--components"));
    assertTrue(lfis("completion").text().contains("--word-concentration"));
    assertTrue(
        lfis("info {} --model=topics --components=2", Call.EXAMPLE).text().contains("2 topics"));
  }

  static void assertRefused(Call call, String mention) {
    assertEquals(2, call.code(), call.err());
    assertEquals("", call.out());
    assertEquals(1, call.err().lines().count(), call.err());
    assertTrue(call.err().contains(mention), call.err());
  }
}

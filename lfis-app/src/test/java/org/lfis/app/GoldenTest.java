package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Pins the bytes that a seed promises, on any thread count and with or without vectors. After a
 * deliberate change, {@code LFIS_RECORD=1 mvn test} records the files again.
 */
class GoldenTest {
  private static final Path GOLDEN = Call.ROOT.resolve("lfis-app/src/test/resources/golden");
  private static final List<String> SPEEDS =
      List.of("--threads 1", "--threads 2", "--threads 7", "--threads 2 --no-vector");

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lfis-dense    | sk --variables 37    | logz --method lfis --beta 3 --chains 300 --flips 200
          lfis-sparse   | lattice --shape 5x7  | marginals --method lfis --chains 100 --flips 200
          lfis-potts    | potts --variables 7   | sample --method lfis --chains 12 --flips 100
          lfis-optimize | sk --variables 70    | optimize --method lfis --chains 9 --flips 500
          stratified    | lattice --shape 4x5x5 | marginals --method stratified --beta 2 --chains 40 --flips 100
          smc           | lattice --shape 5x7  | marginals --method smc --chains 8 --populations 8 --steps 40
          ais           | sk --variables 37    | logz --method ais --chains 8 --populations 8 --steps 40
          tempering     | lattice --shape 5x7  | marginals --method tempering --chains 8 --populations 8 --steps 100
          guided        | lattice --shape 4x5x5 | logz --method guided --chains 32 --populations 8 --steps 2
          bridged       | potts --variables 7   | marginals --method bridged --chains 4 --populations 8 --steps 40
          bp            | lattice --shape 5x7  | marginals --method bp --beta 0.4
          exact         | potts --variables 7   | marginals --method exact
          gibbs         | potts --variables 7   | marginals --method gibbs --chains 8 --flips 1000
          nfw           | sk --variables 19    | marginals --method nfw --chains 8 --flips 1000
          eda           | sk --variables 70    | optimize --method eda --chains 9 --flips 500
          search        | lattice --shape 9x9  | optimize --method search --chains 2 --rounds 2
          """)
  void outputOutsideRunIsPinned(String name, String generator, String call) throws IOException {
    String model = Call.lfis("generate " + generator + " --seed 1").text();
    Path golden = GOLDEN.resolve(name + ".json");
    String line = call + " - --seed 5 --max-table 4096 --json ";
    if (System.getenv("LFIS_RECORD") != null) {
      Files.writeString(golden, Call.piped(model, line).outsideRun());
    }
    for (String speed : SPEEDS) {
      assertEquals(Files.readString(golden), Call.piped(model, line + speed).outsideRun(), speed);
    }
  }
}

package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.lfis.weighting.LfisRun;
import org.lfis.weighting.LfisSetup;
import org.lfis.weighting.MixtureDensity;

/** The bytes that release 1.1.0 sends between the machines of one run. */
class StoredBytesTest {
  private static byte[] stored(String file) throws IOException {
    return Files.readAllBytes(Releases.folder("1.1.0").resolve("wire").resolve(file));
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/release-1.1.0/wire/runs.txt", delimiter = '|')
  void theyMeanWhatTheyMeant(String name, int blocks, double logZ) throws IOException {
    LfisRun run = LfisRun.of(LfisSetup.fromBytes(stored(name + ".setup")));
    List<LfisRun.Chain> chains = run.chainsFrom(stored(name + ".chains"));
    for (int index = 0; index < chains.size(); index++) {
      LfisRun.Chain now = run.chain(index);
      assertArrayEquals(chains.get(index).parent(), now.parent());
      assertArrayEquals(chains.get(index).swept(), now.swept());
      assertEquals(chains.get(index).ownLogDensity(), now.ownLogDensity(), 1e-8);
    }
    MixtureDensity density = run.density();
    MixtureDensity.Targets targets =
        density.targets(
            chains.stream().map(LfisRun.Chain::swept).toList(),
            chains.stream().mapToDouble(LfisRun.Chain::ownLogDensity).toArray());
    double[] sums = targets.noSums();
    for (int block = 0; block < blocks; block++) {
      MixtureDensity.Parents parents = density.parents(stored(name + "-" + block + ".parents"));
      sums = MixtureDensity.merge(sums, density.tile(targets, parents, () -> false));
    }
    assertEquals(logZ, run.estimate(chains, sums).logZ(), 1e-8);
  }
}

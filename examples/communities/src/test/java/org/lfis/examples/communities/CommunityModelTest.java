package org.lfis.examples.communities;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lfis.model.State;
import org.lfis.parallel.Lfis;

class CommunityModelTest {
  private static final Path SAMPLE = Path.of("sample.txt");

  @Test
  void theStateAgreesWithRecomputation() throws IOException {
    CommunityModel model = new CommunityModel(Main.read(SAMPLE), 3);
    Random random = new Random(1);
    int[] values = new int[model.variableCount()];
    State state = model.newState(values);
    double[] local = new double[3];
    for (int step = 0; step < 2000; step++) {
      int node = random.nextInt(values.length);
      int old = values[node];
      double before = model.energy(values);
      state.localEnergies(node, local);
      values[node] = random.nextInt(3);
      state.set(node, values[node]);
      assertEquals(model.energy(values) - before, local[values[node]] - local[old], 1e-9);
    }
  }

  @Test
  void theEvidencesOfAllGraphsSumToOne() {
    double total =
        IntStream.range(0, 1 << 6)
            .mapToObj(edges -> Lfis.of(new CommunityModel(graph(edges), 3)).logZ())
            .mapToDouble(result -> Math.exp(result.logZ().orElseThrow()))
            .sum();
    assertEquals(1, total, 1e-9);
  }

  /** Four nodes, with a bit for each of their six pairs. */
  private static int[][] graph(int edges) {
    int[][] adjacent = new int[4][];
    Arrays.setAll(
        adjacent,
        a -> IntStream.range(0, 4).filter(b -> a != b && (edges & bit(a, b)) != 0).toArray());
    return adjacent;
  }

  private static int bit(int a, int b) {
    int high = Math.max(a, b);
    return 1 << (high * (high - 1) / 2 + Math.min(a, b));
  }

  @Test
  void findsThePlantedCommunities() throws IOException {
    String report = Main.report(Main.read(SAMPLE));
    for (int first = 0; first < 24; first += 8) {
      assertTrue(
          report.contains(Arrays.toString(IntStream.range(first, first + 8).toArray())), report);
    }
  }
}

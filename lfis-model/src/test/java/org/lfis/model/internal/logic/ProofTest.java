package org.lfis.model.internal.logic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class ProofTest {
  private static Proof.Outcome prove(Model model, List<int[]> known, int count, long steps) {
    return Proof.of(model, known, count, new Effort(steps, () -> false)).orElseThrow();
  }

  @Test
  void theLowestStatesAreThoseOfEnumerationFromAnyStart() {
    for (int seed = 0; seed < 120; seed++) {
      Model model = RandomModels.of(seed);
      double[] spectrum = new Truth(model, 1).spectrum();
      List<int[]> known =
          Truth.states(model).stream()
              .filter(state -> Double.isFinite(model.energy(state)))
              .limit(seed % 5)
              .sorted(Comparator.comparingDouble(model::energy))
              .toList();
      int count = 1 + seed % 7;
      List<int[]> found = prove(model, known, count, Long.MAX_VALUE / 2).states();
      assertArrayEquals(
          Arrays.copyOf(spectrum, Math.min(count, spectrum.length)),
          found.stream().mapToDouble(model::energy).toArray(),
          1e-11,
          "seed " + seed);
      assertEquals(found.size(), found.stream().map(Arrays::toString).distinct().count());
    }
  }

  /** Ladders are too long to enumerate, and part into components that recur. */
  @Test
  void whatItSaysAtAnyEffortAgreesWithATransferMatrix() {
    int unfinished = 0;
    for (int seed = 0; seed < 12; seed++) {
      IsingModel ladder = TestModels.grid(16, 3, seed);
      double least = leastEnergy(ladder, 3);
      for (long steps : new long[] {40_000, 300_000, Long.MAX_VALUE / 2}) {
        Proof.Outcome outcome = prove(ladder, List.of(), 1, steps);
        assertTrue(outcome.lowerBound() <= least + 1e-12);
        outcome.states().forEach(state -> assertEquals(least, ladder.energy(state), 1e-11));
        assertTrue(steps < Effort.ROUND || outcome.states().size() == 1);
        unfinished += outcome.states().isEmpty() ? 1 : 0;
      }
    }
    assertTrue(unfinished > 5, "unfinished: " + unfinished);
  }

  /** Keeps the least energy for each setting of the last {@code width} spins. */
  private static double leastEnergy(IsingModel model, int width) {
    double[] least = new double[1 << width];
    for (int site = 0; site < model.variableCount(); site++) {
      double[] next = new double[least.length];
      Arrays.fill(next, Double.POSITIVE_INFINITY);
      int[] neighbours = model.neighbours(site);
      for (int window = 0; window < 2 * least.length; window++) {
        double field = model.field(site);
        for (int k = 0; k < neighbours.length && neighbours[k] < site; k++) {
          field +=
              model.couplings(site)[k] * IsingModel.spin((window >> (site - neighbours[k])) & 1);
        }
        int kept = window % least.length;
        next[kept] = Math.min(next[kept], least[window >> 1] + field * IsingModel.spin(window & 1));
      }
      least = next;
    }
    return model.offset() + Arrays.stream(least).min().orElseThrow();
  }

  @Test
  void aHugePenaltyHidesNoSmallTerm() {
    FactorGraph unpaid =
        FactorGraph.builder(2, 2).addEnergies(new int[] {0, 1}, 1e20, 2e-4, 1e-4, 1e20).build();
    assertArrayEquals(
        new int[] {1, 0},
        prove(unpaid, List.of(new int[] {0, 1}), 1, Effort.ROUND).states().get(0));
    FactorGraph cancelling =
        FactorGraph.builder(2)
            .addEnergies(new int[] {0}, 1e20, 0)
            .addEnergies(new int[] {0}, -1e20, 0)
            .addEnergies(new int[] {0}, 2e-4, 1e-4)
            .build();
    Proof.Outcome declined = prove(cancelling, List.of(new int[] {0}), 1, Effort.ROUND);
    assertTrue(declined.states().isEmpty() && declined.lowerBound() <= 1e-4);
  }
}

package org.lfis.model.internal.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class AllowedStatesTest {
  private static AllowedStates search(Model model, long steps) {
    return AllowedStates.of(model, new Effort(steps, () -> false)).orElseThrow();
  }

  @Test
  void agreesWithEnumerationOnWhetherAnyStateIsAllowed() {
    int possible = 0;
    for (int seed = 0; seed < 120; seed++) {
      Model model = RandomModels.of(seed);
      boolean allowed = Double.isFinite(new Truth(model, 1).minimumEnergy());
      AllowedStates search = search(model, Long.MAX_VALUE);
      Optional<int[]> state = search.draw(Draws.stream(seed, "test"));
      assertEquals(allowed, state.filter(s -> Double.isFinite(model.energy(s))).isPresent());
      assertEquals(!allowed, search.impossible());
      possible += allowed ? 1 : 0;
    }
    assertTrue(possible > 60 && possible < 118, "possible: " + possible);
  }

  @Test
  void provesAcrossRestartsAndClaimsNothingWhenItGivesUp() {
    UniformRandomProvider random = Draws.stream(1, "test");
    AllowedStates patient = search(TestModels.allDifferent(8, 7), Long.MAX_VALUE);
    assertTrue(patient.draw(random).isEmpty() && patient.impossible());
    AllowedStates hasty = search(TestModels.allDifferent(8, 7), 40_000);
    assertTrue(hasty.draw(random).isEmpty() && !hasty.impossible());
  }

  @Test
  void reachesStatesThatNoSingleChangeJoins() {
    Model permutations = TestModels.allDifferent(4, 4);
    AllowedStates search = search(permutations, Long.MAX_VALUE);
    UniformRandomProvider random = Draws.stream(1, "test");
    Set<Integer> seen = new HashSet<>();
    for (int draw = 0; draw < 500; draw++) {
      seen.add(Truth.indexOf(permutations, search.draw(random).orElseThrow()));
    }
    assertEquals(24, seen.size());
  }
}

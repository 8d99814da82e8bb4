package org.lfis.model.internal.variational;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.testing.TestModels;
import org.lfis.testing.Truth;

class BoundsTest {
  @Test
  void theyEncloseTheTruth() {
    for (Model model : TestModels.everyKind(5).values()) {
      int[] allowed =
          Truth.states(model).stream()
              .filter(state -> Double.isFinite(model.energy(state)))
              .findFirst()
              .orElseThrow();
      for (double beta : new double[] {0, 0.4, 6}) {
        double logZ = new Truth(model, beta).logZ();
        assertTrue(WorstCase.logBound(model, beta) >= logZ - 1e-10);
        MeanField.of(model)
            .map(field -> field.logBound(allowed, beta, 20, () -> false))
            .ifPresent(
                bound ->
                    assertTrue(
                        bound <= logZ + 1e-10 && bound >= -beta * model.energy(allowed) - 1e-10));
      }
    }
  }

  @Test
  void bothAreExactForIndependentVariables() {
    IsingModel spins = IsingModel.builder(2).addField(0, 0.5).addField(1, -2).addOffset(1).build();
    double logZ = Math.log(4 * Math.cosh(1) * Math.cosh(4)) - 2;
    for (Model model : List.of(spins, Models.asFactorGraph(spins).orElseThrow())) {
      assertEquals(logZ, WorstCase.logBound(model, 2), 1e-12);
      assertEquals(
          logZ, MeanField.of(model).orElseThrow().logBound(new int[2], 2, 3, () -> false), 1e-12);
    }
  }
}

package org.lfis.model;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class SymmetriesTest {
  private static FactorGraph pair(double... energies) {
    return FactorGraph.builder(new int[] {3, 3}).addEnergies(new int[] {0, 1}, energies).build();
  }

  @Test
  void aColouringHasInterchangeableValuesAndAClockHasNot() {
    double no = Double.POSITIVE_INFINITY;
    assertTrue(pair(no, 0, 0, 0, no, 0, 0, 0, no).hasInterchangeableValues());
    assertFalse(pair(0, 1, 2, 2, 0, 1, 1, 2, 0).hasInterchangeableValues());
    assertFalse(pair(0, 1, 2, 1, 0, 2, 2, 2, 0).hasInterchangeableValues());
  }

  @Test
  void onlyEvenProductsOfSpinsHave() {
    assertTrue(
        TermModel.builder(4).addSpinProduct(1, 0, 1, 2, 3).build().hasInterchangeableValues());
    assertFalse(TermModel.builder(4).addSpinProduct(1, 0, 1, 2).build().hasInterchangeableValues());
  }
}

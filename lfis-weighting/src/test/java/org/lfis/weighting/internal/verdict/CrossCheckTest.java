package org.lfis.weighting.internal.verdict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;

class CrossCheckTest {
  private static final Estimate ANSWER = sampled(10, 0.01);

  private static Estimate sampled(double logZ, double error) {
    return Estimate.of(Basis.SAMPLED).with(Field.LOG_Z, new Measured(logZ, error));
  }

  private static boolean survives(Estimate witness) {
    return Verdict.of(CrossCheck.examined(ANSWER, witness, new int[0], 1)).trusted();
  }

  @Test
  void onlyMoreMassWithdrawsTrust() {
    assertTrue(survives(sampled(2, 0.01)));
    assertTrue(survives(sampled(10.3, 0.1)));
    assertFalse(survives(sampled(10.5, 0.1)));
    assertTrue(survives(sampled(13, 0.1).diagnosed(Incident.NO_WITNESS)));
    assertFalse(survives(Estimate.of(Basis.HEURISTIC).with(Field.LOG_Z_LOWER, 10.05)));
  }

  @Test
  void aTinyGapWidensTheErrorInstead() {
    Estimate checked =
        CrossCheck.examined(
            sampled(10, 1e-9),
            Estimate.of(Basis.HEURISTIC).with(Field.LOG_Z_LOWER, 10.002),
            new int[0],
            1);
    assertTrue(Verdict.of(checked).trusted());
    assertEquals(0.001, checked.error(Field.LOG_Z), 1e-12);
  }

  @Test
  void anEstimateIsNeverOutsideItsBounds() {
    assertEquals(11, CrossCheck.bounded(ANSWER, 11, 12, false).value(Field.LOG_Z));
    assertEquals(9, CrossCheck.bounded(ANSWER, 8, 9, false).value(Field.LOG_Z));
    Estimate pinned = CrossCheck.bounded(ANSWER, 11, 12, true);
    assertEquals(10, pinned.value(Field.LOG_Z));
    assertEquals(10, pinned.get(Field.LOG_Z_LOWER));
  }

  @Test
  void adviceLeavesOutTheMethodThatWasUsed() {
    Verdict verdict = Verdict.of(ANSWER.diagnosed(new MissedMass(12, 2, 0.01, true)));
    assertTrue(verdict.warnings("smc").get(0).endsWith("Try method stratified or tempering."));
    assertTrue(verdict.warnings("stratified").get(0).endsWith("Try method tempering."));
  }
}

package org.lfis.parallel.internal.schedule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.Status;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Overlap;

class StandingsTest {
  private static Finding estimate(Method method, double logZ, double error, Status status) {
    Estimate found = Estimate.of(Basis.SAMPLED).with(Field.LOG_Z, new Measured(logZ, error));
    return new Finding(
        Settings.defaults().withMethod(method),
        found.diagnosedIf(status == Status.UNCONVERGED, Incident.TRIALS_ONLY));
  }

  @Test
  void aSureEstimateLosesToOneThatFoundMoreMass() {
    Pilots pilots = new Pilots(false);
    pilots.add(estimate(Method.STRATIFIED, 10, 1e-6, Status.CONVERGED));
    pilots.add(estimate(Method.SMC, 10.01, 0.05, Status.CONVERGED));
    assertEquals(Method.STRATIFIED, pilots.favourite());
    pilots.add(estimate(Method.GUIDED, 15, 0.4, Status.UNCONVERGED));
    assertEquals(Method.GUIDED, pilots.favourite());
  }

  @Test
  void annealingGetsTheBudgetWhenOnlyAHopelessPilotLeads() {
    Pilots pilots = new Pilots(false);
    Finding thin = estimate(Method.STRATIFIED, 100, 1, Status.UNCONVERGED);
    pilots.add(thin.diagnosed(new Overlap(100, 1, 1, 50, true, false)));
    pilots.add(estimate(Method.GUIDED, 80, 1, Status.UNCONVERGED));
    pilots.add(estimate(Method.SMC, 50, 1, Status.UNCONVERGED));
    assertEquals(Method.SMC, pilots.favourite());
  }

  @Test
  void disagreementWithdrawsConverged() {
    assertEquals(Status.CONVERGED, reviewedAgainst(10.1, Status.CONVERGED));
    assertEquals(Status.UNCONVERGED, reviewedAgainst(10.5, Status.CONVERGED));
    assertEquals(Status.UNCONVERGED, reviewedAgainst(9.5, Status.CONVERGED));
    assertEquals(Status.UNCONVERGED, reviewedAgainst(11, Status.UNCONVERGED));
    assertEquals(Status.CONVERGED, reviewedAgainst(2, Status.UNCONVERGED));
  }

  private static Status reviewedAgainst(double logZ, Status status) {
    Pilots pilots = new Pilots(false);
    pilots.add(estimate(Method.SMC, logZ, 0.05, status));
    Finding found = estimate(Method.STRATIFIED, 10, 0.01, Status.CONVERGED);
    return Status.valueOf(pilots.review(found).verdict().level().name());
  }

  @Test
  void anUnconvergedAnnealMayTrailALittleUnlessThereAreZeros() {
    for (boolean zeros : new boolean[] {false, true}) {
      Pilots pilots = new Pilots(zeros);
      pilots.add(estimate(Method.GUIDED, 57, 0.8, Status.UNCONVERGED));
      pilots.add(estimate(Method.SMC, 50, 1, Status.UNCONVERGED));
      assertEquals(zeros ? Method.GUIDED : Method.SMC, pilots.favourite());
    }
  }

  @Test
  void aPilotThatIsPlainlyTooLowWithdrawsNothing() {
    assertEquals(Status.CONVERGED, reviewedAgainst(4, Status.CONVERGED));
    Pilots pilots = new Pilots(false);
    pilots.add(estimate(Method.GUIDED, 9.5, 0.001, Status.CONVERGED));
    pilots.add(estimate(Method.STRATIFIED, 10.01, 0.02, Status.CONVERGED));
    assertTrue(
        pilots.review(estimate(Method.STRATIFIED, 10, 0.01, Status.CONVERGED)).verdict().trusted());
  }
}

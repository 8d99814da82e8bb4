package org.lfis.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class PilotsTest {
  private static Result.Builder estimate(Method method, double logZ, double error, Status status) {
    return new Result.Builder(Settings.defaults().withMethod(method), status)
        .logZ(logZ)
        .standardError(error);
  }

  @Test
  void aSureEstimateLosesToOneThatFoundMoreMass() {
    Pilots pilots = new Pilots();
    pilots.add(estimate(Method.STRATIFIED, 10, 1e-6, Status.CONVERGED));
    pilots.add(estimate(Method.SMC, 10.01, 0.05, Status.CONVERGED));
    assertEquals(Method.STRATIFIED, pilots.favourite());
    pilots.add(estimate(Method.GUIDED, 15, 0.4, Status.UNCONVERGED));
    assertEquals(Method.GUIDED, pilots.favourite());
  }

  @Test
  void annealingGetsTheBudgetWhenOnlyAHopelessPilotLeads() {
    Pilots pilots = new Pilots();
    Result.Builder thin = estimate(Method.STRATIFIED, 100, 1, Status.UNCONVERGED);
    thin.hopeless = true;
    pilots.add(thin);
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
    Pilots pilots = new Pilots();
    pilots.add(estimate(Method.SMC, logZ, 0.05, status));
    Result.Builder found = estimate(Method.STRATIFIED, 10, 0.01, Status.CONVERGED);
    pilots.review(found);
    return found.status;
  }
}

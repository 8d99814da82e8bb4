package org.lfis.parallel.internal.schedule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lfis.parallel.Method;
import org.lfis.weighting.internal.verdict.Claim;
import org.lfis.weighting.internal.verdict.SecondOpinions;

class StandingsTest {
  private static Claim claim(Method method, double logZ, double error, boolean converged) {
    return new Claim(method.toString(), logZ, error, converged, false);
  }

  private static Standing sure(Method method, double logZ, double error) {
    return new Standing(method, claim(method, logZ, error, true), true, 0);
  }

  private static Standing unsure(Method method, double logZ, double gain) {
    return new Standing(method, claim(method, logZ, 0.8, false), true, gain);
  }

  private static List<Method> stillIn(Standing... all) {
    return Standing.stillIn(List.of(all)).stream().map(Standing::method).toList();
  }

  @Test
  void aSureEstimateLosesToOneThatFoundMoreMass() {
    Standing surest = sure(Method.STRATIFIED, 10, 1e-6);
    assertEquals(List.of(Method.STRATIFIED), stillIn(sure(Method.SMC, 10.01, 0.05), surest));
    assertEquals(List.of(Method.GUIDED), stillIn(surest, unsure(Method.GUIDED, 15, 0)));
  }

  @Test
  void aHopelessPilotNeitherLeadsNorBeats() {
    Standing thin =
        new Standing(Method.STRATIFIED, new Claim("stratified", 100, 1, false, true), true, 0);
    assertEquals(List.of(Method.SMC), stillIn(thin, unsure(Method.SMC, 50, 0)));
  }

  @Test
  void aPilotMayTrailByWhatItIsGaining() {
    Standing leader = unsure(Method.GUIDED, 57, 0);
    assertEquals(List.of(Method.GUIDED, Method.SMC), stillIn(leader, unsure(Method.SMC, 50, 20)));
    assertEquals(List.of(Method.GUIDED), stillIn(leader, unsure(Method.SMC, 50, 1)));
  }

  @Test
  void aPilotThatHadNoTimeToGrowYieldsOnlyToADecisiveLeader() {
    Standing starved = unsure(Method.GUIDED, 9, Double.POSITIVE_INFINITY);
    assertEquals(List.of(Method.SMC, Method.GUIDED), stillIn(sure(Method.SMC, 10, 0.09), starved));
    assertEquals(List.of(Method.SMC), stillIn(sure(Method.SMC, 10, 0.005), starved));
  }

  private static boolean survives(Claim... pilots) {
    return new SecondOpinions(claim(Method.STRATIFIED, 10, 0.01, true), List.of(pilots))
        .doubts()
        .isEmpty();
  }

  @Test
  void disagreementWithdrawsConverged() {
    assertTrue(survives(claim(Method.SMC, 10.1, 0.05, true)));
    assertFalse(survives(claim(Method.SMC, 10.5, 0.05, true)));
    assertFalse(survives(claim(Method.SMC, 9.5, 0.05, true)));
    assertFalse(survives(claim(Method.SMC, 11, 0.05, false)));
  }

  @Test
  void aPilotThatIsPlainlyTooLowWithdrawsNothing() {
    assertTrue(survives(claim(Method.SMC, 2, 0.05, false)));
    assertTrue(survives(claim(Method.SMC, 4, 0.05, true)));
    assertTrue(
        survives(
            claim(Method.GUIDED, 9.5, 0.001, true), claim(Method.STRATIFIED, 10.01, 0.02, true)));
  }
}

package org.lfis.weighting.internal.verdict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

class VerdictTest {
  private static Verdict of(Basis basis, Diagnostic... diagnostics) {
    return Verdict.of(Estimate.of(basis).with(Field.DIAGNOSTICS, List.of(diagnostics)));
  }

  private static void assertTrusted(Diagnostic diagnostic) {
    assertEquals(List.of(), of(Basis.SAMPLED, diagnostic).warnings("lfis"));
  }

  private static void assertDoubted(String words, Diagnostic diagnostic) {
    Verdict verdict = of(Basis.SAMPLED, diagnostic);
    assertEquals(Verdict.Level.UNCONVERGED, verdict.level());
    assertTrue(
        verdict.warnings("lfis").get(0).contains(words), verdict.warnings("lfis").toString());
  }

  private static Spread spread(double logZ, double error) {
    return new Spread(48, logZ, error, 40, "Try more.");
  }

  @Test
  void theBasisSetsTheStatusUnlessThereIsADoubt() {
    assertEquals(Verdict.Level.EXACT, of(Basis.EXACT, Incident.IMPOSSIBLE).level());
    assertEquals(Verdict.Level.CONVERGED, of(Basis.SAMPLED, Incident.CANCELLED).level());
    assertEquals(Verdict.Level.APPROXIMATE, of(Basis.HEURISTIC).level());
    for (Basis basis : Basis.values()) {
      assertEquals(Verdict.Level.UNCONVERGED, of(basis, Incident.NOTHING_WHOLE).level());
    }
  }

  @Test
  void aWarningThatTwoPartsRaiseIsGivenOnce() {
    assertEquals(
        List.of(
            "The independent search that checks an answer did not get to its end. Allow more time."),
        of(Basis.SAMPLED, Incident.NO_WITNESS, Incident.NO_WITNESS).warnings("lfis"));
  }

  @Test
  void sweepsMustOverlap() {
    assertTrusted(new Overlap(100, 50, 0.18, 5, true, false));
    assertDoubted("overlap too little", new Overlap(100, 50, 0.18, 5, true, true));
    assertDoubted("too few chains", new Overlap(31, 30, 0.1, 5, true, false));
    assertDoubted("A few samples", new Overlap(100, 9, 0.1, 5, true, false));
    assertDoubted("not proven", new Overlap(100, 0, 0, 0, false, true));
    assertTrue(
        of(Basis.SAMPLED, new Overlap(100, 1, 0.99, 40, true, false)).has(Doubt.Weight.HOPELESS));
  }

  @Test
  void populationsMustBeManyAndAgree() {
    assertTrusted(spread(3, 0.05));
    assertDoubted("A few populations", spread(3, 0.2));
    assertDoubted("A few populations", new Spread(48, 3, 0.05, 5, ""));
    assertDoubted("fewer than 8", new Spread(7, 3, 0.01, 7, ""));
    assertDoubted("not proven", spread(Double.NEGATIVE_INFINITY, Double.NaN));
  }

  @Test
  void aGuideIsHeldAgainstItsTrials() {
    Spread main = spread(10, 0.01);
    Spread alike = spread(9.98, 0.05);
    assertTrusted(new GuideTrials(main, alike, List.of(alike), 64));
    assertDoubted(
        "another guide", new GuideTrials(main, alike, List.of(alike, spread(11, 0.05)), 64));
    Spread steady = spread(10, 1e-6);
    assertDoubted("another guide", new GuideTrials(steady, steady, List.of(steady), 64));
    assertTrusted(new GuideTrials(steady, steady, List.of(steady, steady), 64));
  }

  @Test
  void chainsMustMoveAndAgree() {
    assertTrusted(new Mixing(32, true, 0.04));
    assertDoubted("disagree", new Mixing(32, true, 0.06));
    assertDoubted("disagree", new Mixing(400, true, 0.04));
    assertDoubted("fewer flips", new Mixing(32, false, 0));
    assertDoubted("fewer than 16", new Mixing(15, true, 0));
  }
}

package org.lfis.weighting.internal.verdict;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/** The one place where an estimate's diagnostics become a status, warnings and advice. */
public record Verdict(Level level, List<Doubt> doubts) {
  /** The status. */
  public enum Level {
    EXACT,
    CONVERGED,
    UNCONVERGED,
    APPROXIMATE
  }

  public static Verdict of(Estimate estimate) {
    // By their words: comparing records would cost a short run 15 ms to set up.
    Set<String> said = new HashSet<>();
    List<Doubt> doubts = new ArrayList<>();
    for (Diagnostic diagnostic : estimate.get(Field.DIAGNOSTICS)) {
      for (Doubt doubt : diagnostic.doubts()) {
        if (said.add(doubt.finding())) {
          doubts.add(doubt);
        }
      }
    }
    if (doubts.stream().anyMatch(doubt -> doubt.weight() != Doubt.Weight.REMARK)) {
      return new Verdict(Level.UNCONVERGED, doubts);
    }
    return new Verdict(
        switch (estimate.basis()) {
          case EXACT -> Level.EXACT;
          case EXACT_DRAWS, SAMPLED -> Level.CONVERGED;
          case HEURISTIC -> Level.APPROXIMATE;
        },
        doubts);
  }

  public boolean trusted() {
    return level == Level.EXACT || level == Level.CONVERGED;
  }

  public boolean has(Doubt.Weight weight) {
    return doubts.stream().anyMatch(doubt -> doubt.weight() == weight);
  }

  /** The advice leaves out the method that was just used. */
  public List<String> warnings(String used) {
    return doubts.stream()
        .map(
            doubt -> {
              String others =
                  doubt.methods().stream()
                      .filter(method -> !method.equals(used))
                      .collect(Collectors.joining(" or "));
              String lead =
                  doubt.advice().isEmpty() ? "Try method " : " Another method may do better: ";
              return (doubt.finding()
                      + " "
                      + doubt.advice()
                      + (others.isEmpty() ? "" : lead + others + "."))
                  .strip();
            })
        .toList();
  }
}

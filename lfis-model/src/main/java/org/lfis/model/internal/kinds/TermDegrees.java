package org.lfis.model.internal.kinds;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lfis.model.Term;
import org.lfis.model.TermModel;

/**
 * Counts the neighbours in a model of terms without listing them. Variables that lie in the same
 * long terms share one reading of those.
 */
final class TermDegrees {
  private static final int LONGEST_SHORT_TERM = 32;

  private final TermModel model;
  private final List<Term> terms;

  /** By variable: the last group whose long terms hold it, and the last variable to count it. */
  private final int[] inGroup;

  private final int[] countedBy;

  private TermDegrees(TermModel model) {
    this.model = model;
    terms = model.terms();
    inGroup = new int[model.variableCount()];
    Arrays.fill(inGroup, -1);
    countedBy = inGroup.clone();
  }

  static int[] of(TermModel model) {
    return new TermDegrees(model).count();
  }

  private int[] count() {
    int[] degrees = new int[model.variableCount()];
    Map<List<Integer>, List<Integer>> groups = new HashMap<>();
    for (int variable = 0; variable < degrees.length; variable++) {
      int[] longTerms = Arrays.stream(model.termsOf(variable)).filter(this::isLong).toArray();
      groups.computeIfAbsent(Ints.asList(longTerms), key -> new ArrayList<>()).add(variable);
    }
    groups.forEach(
        (longTerms, members) -> {
          int group = members.get(0);
          int shared = Math.max(0, markAll(longTerms, group) - 1);
          members.forEach(variable -> degrees[variable] = shared + others(variable, group));
        });
    return degrees;
  }

  private boolean isLong(int term) {
    return terms.get(term).arity() > LONGEST_SHORT_TERM;
  }

  /** Returns how many variables these terms hold between them. */
  private int markAll(List<Integer> longTerms, int group) {
    int count = 0;
    for (int index : longTerms) {
      Term term = terms.get(index);
      for (int at = 0; at < term.arity(); at++) {
        count += inGroup[term.variable(at)] == group ? 0 : 1;
        inGroup[term.variable(at)] = group;
      }
    }
    return count;
  }

  /** The neighbours that no long term gives a variable. */
  private int others(int variable, int group) {
    countedBy[variable] = variable;
    int count = 0;
    for (int other : model.tables().neighbours(variable)) {
      count += countOnce(other, variable, group);
    }
    for (int index : model.termsOf(variable)) {
      for (int at = 0; !isLong(index) && at < terms.get(index).arity(); at++) {
        count += countOnce(terms.get(index).variable(at), variable, group);
      }
    }
    return count;
  }

  private int countOnce(int other, int variable, int group) {
    boolean known = inGroup[other] == group || countedBy[other] == variable;
    countedBy[other] = variable;
    return known ? 0 : 1;
  }
}

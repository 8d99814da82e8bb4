package org.lfis.sampler.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;

/**
 * A model of two-valued variables as a sum of terms, up to a constant. A literal is twice a
 * variable plus a value. A pattern costs its weight when all its literals hold. A parity costs its
 * weight when an even number of them fail, and gains it otherwise.
 */
record Terms(int variables, Terms.Table patterns, Terms.Table parities) {
  /** A table that needs more patterns is quicker to look up. */
  private static final int MOST_PATTERNS = 8;

  private record Entry(int[] literals, double weight) {}

  /**
   * Terms of one kind.
   *
   * @param start where each term's literals begin, and the term before it ends
   * @param uses for each variable, twice the index of each of its terms plus its value there
   */
  record Table(int[] start, int[] literals, double[] weights, int[][] uses) {
    private static Table of(int variables, List<Entry> entries) {
      int[] start = new int[entries.size() + 1];
      int[] counts = new int[variables];
      for (int term = 0; term < entries.size(); term++) {
        start[term + 1] = start[term] + entries.get(term).literals().length;
        for (int literal : entries.get(term).literals()) {
          counts[literal >> 1]++;
        }
      }
      int[] literals = new int[start[entries.size()]];
      int[][] uses = new int[variables][];
      Arrays.setAll(uses, variable -> new int[counts[variable]]);
      for (int term = entries.size() - 1; term >= 0; term--) {
        int at = start[term];
        for (int literal : entries.get(term).literals()) {
          literals[at++] = literal;
          uses[literal >> 1][--counts[literal >> 1]] = 2 * term + (literal & 1);
        }
      }
      return new Table(
          start, literals, entries.stream().mapToDouble(Entry::weight).toArray(), uses);
    }

    int size() {
      return weights.length;
    }

    /** How many literals a flip meets, summed over the variables. */
    double pairs() {
      double pairs = 0;
      for (int term = 0; term < size(); term++) {
        double length = start[term + 1] - start[term];
        pairs += length * length;
      }
      return pairs;
    }
  }

  /** The model's terms, unless it has a table that is no short sum of terms. */
  static Optional<Terms> of(Model model) {
    Model tables = model instanceof TermModel terms ? terms.tables() : model;
    if (!(tables instanceof FactorGraph graph)
        || Arrays.stream(Models.domainSizes(model)).anyMatch(size -> size != 2)) {
      return Optional.empty();
    }
    List<Entry> patterns = new ArrayList<>();
    List<Entry> parities = new ArrayList<>();
    for (Factor factor : graph.factors()) {
      if (isParity(factor)) {
        parities.add(new Entry(literals(factor, 0), (factor.energy(0) - factor.energy(1)) / 2));
      } else if (!addPatterns(factor, patterns)) {
        return Optional.empty();
      }
    }
    for (Term term : model instanceof TermModel terms ? terms.terms() : List.<Term>of()) {
      int[] literals = literals(term.arity(), term::variable, term::mark);
      (term.isParity() ? parities : patterns).add(new Entry(literals, term.weight()));
    }
    int size = model.variableCount();
    return Optional.of(new Terms(size, Table.of(size, patterns), Table.of(size, parities)));
  }

  private static boolean isParity(Factor factor) {
    if (factor.arity() < 2 || Models.hasZeros(factor)) {
      return false;
    }
    for (int index = 0; index < factor.size(); index++) {
      if (factor.energy(index) != factor.energy(Integer.bitCount(index) & 1)) {
        return false;
      }
    }
    return true;
  }

  /** Adds the entries that differ from the lowest, or else from the highest, if they are few. */
  private static boolean addPatterns(Factor factor, List<Entry> patterns) {
    double[] sorted = factor.energies();
    Arrays.sort(sorted);
    double lowest = sorted[0];
    double highest = sorted[sorted.length - 1];
    boolean fromLowest =
        sorted.length <= MOST_PATTERNS || sorted[sorted.length - MOST_PATTERNS - 1] == lowest;
    double base = fromLowest ? lowest : highest;
    if (!Double.isFinite(base) || (!fromLowest && sorted[MOST_PATTERNS] != highest)) {
      return false;
    }
    for (int index = 0; index < factor.size(); index++) {
      if (factor.energy(index) != base) {
        patterns.add(new Entry(literals(factor, index), factor.energy(index) - base));
      }
    }
    return true;
  }

  private static int[] literals(Factor factor, int index) {
    return literals(factor.arity(), factor::variable, at -> (index / factor.stride(at)) & 1);
  }

  private static int[] literals(int arity, IntUnaryOperator variable, IntUnaryOperator value) {
    int[] literals = new int[arity];
    Arrays.setAll(literals, at -> 2 * variable.applyAsInt(at) + value.applyAsInt(at));
    return literals;
  }

  /** Whether every term is a clause: a pattern that is to be avoided. */
  boolean areClauses() {
    return parities.size() == 0 && Arrays.stream(patterns.weights()).allMatch(weight -> weight > 0);
  }

  /** The patterns' weights, with a penalty above any one term's gain for those that are hard. */
  double[] softenedWeights() {
    double widest = 0;
    for (double weight : patterns.weights()) {
      widest = Double.isFinite(weight) ? Math.max(widest, Math.abs(weight)) : widest;
    }
    for (double weight : parities.weights()) {
      widest = Math.max(widest, 2 * Math.abs(weight));
    }
    double penalty = Softening.penalty(widest);
    return Arrays.stream(patterns.weights()).map(weight -> Math.min(weight, penalty)).toArray();
  }
}

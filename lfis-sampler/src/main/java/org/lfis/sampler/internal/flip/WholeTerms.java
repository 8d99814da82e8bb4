package org.lfis.sampler.internal.flip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;

/**
 * A model of two-valued variables as patterns and parities, up to a constant. Their weights are
 * rounded to 64-bit integers, so that sums which are updated for ever never drift.
 */
final class WholeTerms {
  /** Tables that make more terms each than this are quicker to look up. */
  private static final int MOST_TERMS_A_TABLE = 16;

  private static final int COST_BITS = 62;

  /** Sums of whole numbers and their halves are exact in a double up to here. */
  private static final double LARGEST_EXACT = 0x1p51;

  final List<Term> terms;

  /** No flip changes the finite terms by more than this. */
  final double reach;

  /** The energy that 1 stands for: a power of two. */
  final double unit;

  /** Whether every sum of the model's energies is free of rounding. */
  final boolean exact;

  private WholeTerms(FactorGraph tables, List<Term> ownTerms, List<Term> fromTables) {
    terms = new ArrayList<>(ownTerms);
    terms.addAll(fromTables);
    double[] sums = new double[tables.variableCount()];
    boolean whole = true;
    for (Term term : terms) {
      for (int position = 0; position < term.arity() && !term.isHard(); position++) {
        sums[term.variable(position)] += 2 * Math.abs(term.weight());
      }
      whole &= 2 * term.weight() == Math.rint(2 * term.weight());
    }
    reach = Arrays.stream(sums).max().orElse(0);
    unit = Math.scalb(1.0, Math.getExponent(Math.max(reach, 0x1p-900)) + 1 - COST_BITS);
    exact =
        whole && reach <= LARGEST_EXACT && tables.factors().stream().allMatch(WholeTerms::isWhole);
  }

  private static boolean isWhole(Factor table) {
    return Arrays.stream(table.energies()).allMatch(energy -> energy == Math.rint(energy));
  }

  /** Whether a model is made of terms or tables, over variables that have two values. */
  static boolean mayFit(Model model) {
    return (model instanceof TermModel || model instanceof FactorGraph)
        && Arrays.stream(Models.domainSizes(model)).allMatch(size -> size == 2);
  }

  static FactorGraph tablesOf(Model model) {
    return model instanceof TermModel terms ? terms.tables() : (FactorGraph) model;
  }

  static List<Term> termsOf(Model model) {
    return model instanceof TermModel terms ? terms.terms() : List.of();
  }

  /** Empty unless the model {@link #mayFit}, and its tables have few unusual entries. */
  static Optional<WholeTerms> of(Model model) {
    if (!mayFit(model)) {
      return Optional.empty();
    }
    FactorGraph tables = tablesOf(model);
    List<Term> terms = termsOf(model);
    List<Factor> factors = tables.factors();
    TermModel.Builder parts = TermModel.builder(tables.variableCount());
    long room = (long) MOST_TERMS_A_TABLE * (factors.size() + terms.size());
    for (Factor table : factors) {

      if (isParity(table)) {
        parts.addSpinProduct(parityWeight(table), table.scope());
        continue;
      }
      double usual = usualEnergy(table);
      for (int entry = 0; entry < table.size(); entry++) {
        if (table.energy(entry) != usual) {
          double weight = table.energy(entry) - usual;
          if (--room < 0 || Double.isFinite(weight) != Double.isFinite(table.energy(entry))) {
            return Optional.empty();
          }
          parts.addClause(weight, withValue(table, entry, 0), withValue(table, entry, 1));
        }
      }
    }
    return Optional.of(new WholeTerms(tables, terms, parts.build().terms()));
  }

  /** Half of what a parity table gives where all are 1, beyond what it gives where one is 0. */
  static double parityWeight(Factor table) {
    return table.energy(table.size() - 1) / 2 - table.energy(table.size() - 2) / 2;
  }

  static int patternCount(Factor table) {
    double usual = usualEnergy(table);
    return (int) Arrays.stream(table.energies()).filter(energy -> energy != usual).count();
  }

  static boolean isParity(Factor table) {
    for (int entry = 0; entry < table.size(); entry++) {
      double energy = table.energy(entry);
      if (Double.isInfinite(energy) || energy != table.energy(Integer.bitCount(entry) & 1)) {
        return false;
      }
    }
    return true;
  }

  /** The majority of the finite entries where there is one, by Boyer and Moore's vote. */
  private static double usualEnergy(Factor table) {
    double leader = 0;
    int lead = 0;
    for (int entry = 0; entry < table.size(); entry++) {
      if (Double.isFinite(table.energy(entry))) {
        leader = lead == 0 ? table.energy(entry) : leader;
        lead += table.energy(entry) == leader ? 1 : -1;
      }
    }
    return leader;
  }

  /** The variables that have a value in one entry of a table. */
  private static int[] withValue(Factor table, int entry, int value) {
    int[] variables = new int[table.arity()];
    int count = 0;
    for (int position = 0; position < variables.length; position++) {
      if (entry / table.stride(position) % 2 == value) {
        variables[count++] = table.variable(position);
      }
    }
    return Arrays.copyOf(variables, count);
  }

  /** A finite term's weight in units. */
  long weight(Term term) {
    return Math.round(term.weight() / unit);
  }
}

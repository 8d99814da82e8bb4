package org.lfis.model.internal.kinds;

import java.util.List;
import org.lfis.model.FactorGraph;
import org.lfis.model.Term;
import org.lfis.model.TermModel;

/** Turns clauses and products into tables, one for each. */
public final class TermTables {
  private static final int LONGEST_SHORT_TERM = 12;
  private static final int FREE_ENTRIES = 1 << 18;
  private static final int ENTRIES_A_LITERAL = 16;

  private TermTables() {}

  /** Whether tables lose nothing and cost little more than the terms. */
  static boolean serve(TermModel model) {
    List<Term> terms = model.terms();
    long literals = terms.stream().mapToLong(Term::arity).sum();
    return terms.stream().allMatch(term -> term.arity() <= LONGEST_SHORT_TERM)
        && entries(model) <= FREE_ENTRIES + (double) ENTRIES_A_LITERAL * literals
        && !Ranges.mayCancel(model);
  }

  /** The size of all the terms' tables together. */
  public static double entries(TermModel model) {
    return model.terms().stream().mapToDouble(term -> Math.scalb(1.0, term.arity())).sum();
  }

  /** The model's own tables, and then those of its terms. */
  public static FactorGraph of(TermModel model) {
    FactorGraph.Builder graph =
        Models.copyOfTables(model.tables()).addOffset(model.tables().offset());
    model.terms().forEach(term -> add(term, graph));
    return graph.build();
  }

  private static void add(Term term, FactorGraph.Builder graph) {
    int[] scope = new int[term.arity()];
    int marked = 0;
    for (int position = 0; position < scope.length; position++) {
      scope[position] = term.variable(position);
      marked = 2 * marked + term.mark(position);
    }
    double[] energies = new double[1 << scope.length];
    for (int entry = 0; entry < energies.length; entry++) {
      energies[entry] = term.energy(Integer.bitCount(entry ^ marked));
    }
    graph.addEnergies(scope, energies);
  }
}

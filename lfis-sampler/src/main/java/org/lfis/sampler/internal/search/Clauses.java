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
 * A model of two-valued variables as weighted clauses, up to a constant. A mark is twice a variable
 * plus the value at which it leaves its clause false.
 *
 * @param marks those of each clause
 * @param weights what each clause costs when false: positive, and infinite if it is hard
 * @param uses for each variable, twice the index of each of its clauses plus the value of its mark
 */
record Clauses(int[][] marks, double[] weights, int[][] uses) {
  /** Tables that make more clauses than this, on average, are not about logic. */
  private static final int MOST_CLAUSES_PER_TABLE = 4;

  private record Clause(int[] marks, double weight) {}

  /** The model's clauses, if it is a short list of them. */
  static Optional<Clauses> of(Model model) {
    Model tables = model instanceof TermModel terms ? terms.tables() : model;
    if (!(tables instanceof FactorGraph graph)
        || Arrays.stream(Models.domainSizes(model)).anyMatch(size -> size != 2)) {
      return Optional.empty();
    }
    List<Clause> clauses = new ArrayList<>();
    List<Factor> factors = graph.factors();
    for (Factor factor : factors) {
      addTable(factor, clauses);
      if (clauses.size() > (long) MOST_CLAUSES_PER_TABLE * factors.size()) {
        return Optional.empty();
      }
    }
    for (Term term : model instanceof TermModel terms ? terms.terms() : List.<Term>of()) {
      double weight = term.energy(0) - term.energy(1);
      if (term.arity() > 1 && (term.isParity() || weight < 0)) {
        return Optional.empty();
      }
      int[] marks = marks(term.arity(), term::variable, at -> term.mark(at) ^ (weight < 0 ? 1 : 0));
      clauses.add(new Clause(marks, Math.abs(weight)));
    }
    return Optional.of(indexed(model.variableCount(), clauses));
  }

  /** Adds a clause for each entry above the lowest. */
  private static void addTable(Factor factor, List<Clause> clauses) {
    double lowest = Arrays.stream(factor.energies()).min().orElseThrow();
    for (int index = 0; index < factor.size(); index++) {
      int entry = index;
      if (factor.energy(entry) > lowest) {
        int[] marks = marks(factor.arity(), factor::variable, at -> entry / factor.stride(at) % 2);
        clauses.add(new Clause(marks, factor.energy(entry) - lowest));
      }
    }
  }

  private static int[] marks(int arity, IntUnaryOperator variable, IntUnaryOperator value) {
    int[] marks = new int[arity];
    Arrays.setAll(marks, at -> 2 * variable.applyAsInt(at) + value.applyAsInt(at));
    return marks;
  }

  private static Clauses indexed(int variables, List<Clause> clauses) {
    int[][] marks = clauses.stream().map(Clause::marks).toArray(int[][]::new);
    int[] counts = new int[variables];
    Arrays.stream(marks).flatMapToInt(Arrays::stream).forEach(mark -> counts[mark >> 1]++);
    int[][] uses = new int[variables][];
    Arrays.setAll(uses, variable -> new int[counts[variable]]);
    for (int clause = 0; clause < marks.length; clause++) {
      for (int mark : marks[clause]) {
        uses[mark >> 1][--counts[mark >> 1]] = 2 * clause + (mark & 1);
      }
    }
    return new Clauses(marks, clauses.stream().mapToDouble(Clause::weight).toArray(), uses);
  }

  int size() {
    return marks.length;
  }

  boolean isHard(int clause) {
    return weights[clause] == Double.POSITIVE_INFINITY;
  }
}

package org.lfis.sampler.internal.search;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;

/** Turns a model's zeros into finite penalties, which a walk can cross. */
final class Softening {
  private Softening() {}

  /** The same model with no forbidden state, where its zeros can be seen, in its fastest kind. */
  static Model passable(Model model) {
    if (!Models.mayHaveZeros(model)) {
      return model;
    }
    if (model instanceof TermModel terms) {
      return Models.specialise(softened(terms));
    }
    return model instanceof FactorGraph graph
        ? Models.specialise(softened(graph, penalty(graph)))
        : model;
  }

  private static TermModel softened(TermModel model) {
    double widest = widestSpan(model.tables());
    for (Term term : model.terms()) {
      widest = term.isHard() ? widest : Math.max(widest, Math.abs(term.energy(0) - term.energy(1)));
    }
    double penalty = penalty(widest);
    TermModel.Builder soft = TermModel.builder(softened(model.tables(), penalty));
    for (Term term : model.terms()) {
      if (term.isHard()) {
        soft.addClause(penalty, marked(term, 0), marked(term, 1));
      } else {
        Models.addTerm(soft, term, 0, variable -> variable);
      }
    }
    return soft.build();
  }

  private static int[] marked(Term term, int mark) {
    return IntStream.range(0, term.arity())
        .filter(at -> term.mark(at) == mark)
        .map(term::variable)
        .toArray();
  }

  private static double widestSpan(FactorGraph graph) {
    return graph.factors().stream().mapToDouble(Softening::span).max().orElse(0);
  }

  static double penalty(FactorGraph graph) {
    return penalty(widestSpan(graph));
  }

  /** More than any one term can gain. */
  private static double penalty(double widestTerm) {
    return widestTerm > 0 ? 2 * widestTerm : 1;
  }

  /** The graph with each zero costing a penalty more than its table's worst allowed entry. */
  static FactorGraph softened(FactorGraph graph, double penalty) {
    if (graph.factors().stream().noneMatch(Models::hasZeros)) {
      return graph;
    }
    FactorGraph.Builder soft = FactorGraph.builder(Models.domainSizes(graph));
    for (Factor factor : graph.factors()) {
      DoubleSummaryStatistics allowed = allowed(factor);
      double ceiling = (allowed.getCount() == 0 ? 0 : allowed.getMax()) + penalty;
      soft.addEnergies(
          factor.scope(),
          Arrays.stream(factor.energies()).map(e -> Math.min(e, ceiling)).toArray());
    }
    return soft.build();
  }

  private static double span(Factor factor) {
    DoubleSummaryStatistics allowed = allowed(factor);
    return Math.max(0, allowed.getMax() - allowed.getMin());
  }

  private static DoubleSummaryStatistics allowed(Factor factor) {
    return Arrays.stream(factor.energies()).filter(Double::isFinite).summaryStatistics();
  }
}

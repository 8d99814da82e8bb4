package org.lfis.sampler.internal.search;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;

/** Turns a model's zeros into finite penalties, which a walk can cross. */
final class Softening {
  private Softening() {}

  /**
   * The same landscape with no forbidden state, where its zeros can be seen, in its fastest form.
   */
  static Landscape passable(Landscape landscape, Optional<Terms> terms) {
    Model model = landscape.model();
    Model soft =
        model instanceof FactorGraph graph
            ? Models.specialise(softened(graph, penalty(graph)))
            : model;
    if (terms.isPresent() && !(soft instanceof IsingModel)) {
      return Landscape.of(new PricedTerms(terms.get(), terms.get().softenedWeights(), model));
    }
    return soft.equals(model) ? landscape : Landscape.of(soft);
  }

  static double penalty(FactorGraph graph) {
    return penalty(graph.factors().stream().mapToDouble(Softening::span).max().orElse(0));
  }

  /** More than any one term can gain. */
  static double penalty(double widestTerm) {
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

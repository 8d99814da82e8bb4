package org.lfis.sampler.internal.search;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.sampler.internal.flip.FlipKernels;
import org.lfis.sampler.internal.flip.TermCosts;

/**
 * A model to walk on. Costs are in steps of about a nanosecond.
 *
 * @param flipCost what one flip of a large flip costs
 * @param incremental whether a position's change costs about the same, and not many times more
 */
record Landscape(
    Model model, long flipCost, boolean incremental, Function<int[], Position> positions) {
  static Landscape of(IsingModel model, SpinGraph graph) {
    return new Landscape(model, flipCost(model), true, state -> new SpinPosition(graph, state));
  }

  /** Takes the cost of reading one variable's local energies. */
  static Landscape of(Model model, long updateCost) {
    if (model instanceof IsingModel ising) {
      return of(ising, SpinGraph.of(ising));
    }
    long flipCost = flipCost(model);
    IntFunction<int[]> neighbours =
        model instanceof FactorGraph ? remembered(model) : model::neighbours;
    Function<int[], TermCosts> terms =
        Models.mayHaveZeros(model) ? null : TermCosts.of(model).orElse(null);
    return new Landscape(
        model,
        flipCost,
        terms != null,
        state ->
            terms != null
                ? new TermPosition(terms.apply(state), neighbours, flipCost, state)
                : new ModelPosition(model, neighbours, updateCost, state));
  }

  private static long flipCost(Model model) {
    return (long) FlipKernels.nanosPerFlip(model);
  }

  private static IntFunction<int[]> remembered(Model model) {
    AtomicReferenceArray<int[]> known = new AtomicReferenceArray<>(model.variableCount());
    return variable -> {
      if (known.get(variable) == null) {
        known.set(variable, model.neighbours(variable));
      }
      return known.get(variable);
    };
  }

  Position at(int[] state) {
    return positions.apply(state);
  }
}

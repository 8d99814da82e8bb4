package org.lfis.sampler.internal.search;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.sampler.internal.flip.FlipKernels;

/**
 * A model to walk on.
 *
 * @param flipCost what a large flip's step costs, in steps of about a nanosecond
 */
record Landscape(Model model, long flipCost, Function<int[], Position> positions) {
  static Landscape of(Model model) {
    if (model instanceof IsingModel ising) {
      return of(ising, SpinGraph.of(ising));
    }
    if (model instanceof PricedTerms priced) {
      return new Landscape(model, priced.flipCost(), priced::at);
    }
    long flipCost = (long) FlipKernels.nanosPerFlip(model);
    IntFunction<int[]> neighbours =
        model instanceof FactorGraph ? remembered(model) : model::neighbours;
    return new Landscape(
        model, flipCost, state -> new ModelPosition(model, neighbours, flipCost, state));
  }

  static Landscape of(IsingModel model, SpinGraph graph) {
    return new Landscape(
        model, (long) FlipKernels.nanosPerFlip(model), state -> new SpinPosition(graph, state));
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

package org.lfis.sampler.internal.search;

import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.exact.Elimination;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Loop;
import org.lfis.model.internal.order.BlockChoice;
import org.lfis.model.internal.order.EliminationOrder;

/** Moves to the exact optimum of a large random block of variables, given the others. Immutable. */
record BlockMove(FactorGraph graph, int[][] neighbours, int[] sizes) {
  BlockMove(FactorGraph graph) {
    this(graph, Models.neighbours(graph), Models.domainSizes(graph));
  }

  /** Changes the state, but for the held variables. Its energy does not rise. */
  void apply(
      int[] state,
      boolean[] held,
      int maxTable,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    if (stop.getAsBoolean()) {
      return;
    }
    EliminationOrder block = BlockChoice.random(neighbours, sizes, maxTable, v -> held[v], random);
    Elimination elimination = new Elimination(graph, 1, block, state, Loop.SERIAL, stop);
    if (!Double.isNaN(elimination.forward(Elimination.Pass.MAXIMUM))) {
      System.arraycopy(elimination.anyBest(random), 0, state, 0, state.length);
    }
  }
}

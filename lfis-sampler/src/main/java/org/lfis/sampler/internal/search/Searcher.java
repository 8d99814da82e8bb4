package org.lfis.sampler.internal.search;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;

/** One round of search on one model. Immutable, so that threads share it. */
public interface Searcher {
  /** The searcher that suits the model's kind. */
  static Searcher of(Model model, long maxTable, boolean vector) {
    return model instanceof IsingModel ising
        ? new SpinSearcher(SpinGraph.of(ising), vector)
        : new GeneralSearcher(model, maxTable);
  }

  /** The cost of one sweep in steps of about a nanosecond, from the model's size alone. */
  long sweepCost();

  /** How many states one round anneals side by side. */
  int replicas();

  /**
   * Anneals from random states for that many sweeps, then improves the outcome with parts of the
   * elite states. Returns at least one state, even when stopped at once, and its best first.
   */
  List<int[]> search(
      int sweeps, List<int[]> elites, UniformRandomProvider random, BooleanSupplier stop);
}

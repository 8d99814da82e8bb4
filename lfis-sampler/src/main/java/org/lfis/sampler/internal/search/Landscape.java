package org.lfis.sampler.internal.search;

import java.util.function.BooleanSupplier;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.sampler.internal.flip.FlipKernels;

/** A model to walk on. Costs are in steps of about a nanosecond. Immutable. */
interface Landscape {
  Model model();

  /** What one flip of a large flip costs. */
  long flipCost();

  /** Whether a position's change costs about that too, and not many times more. */
  boolean isIncremental();

  Position at(int[] state);

  /** A new state below this one that no single change improves, unless it is stopped on the way. */
  int[] descended(int[] state, BooleanSupplier stop);

  /** Takes the cost of reading one variable's local energies. */
  static Landscape of(Model model, long updateCost) {
    return model instanceof IsingModel ising
        ? new Spins(ising, SpinGraph.of(ising))
        : new GeneralLandscape(model, updateCost);
  }

  /** The landscape of an Ising model. */
  record Spins(IsingModel model, SpinGraph graph) implements Landscape {
    @Override
    public long flipCost() {
      return (long) FlipKernels.flipCost(model);
    }

    @Override
    public boolean isIncremental() {
      return true;
    }

    @Override
    public Position at(int[] state) {
      return new SpinPosition(graph, state);
    }

    @Override
    public int[] descended(int[] state, BooleanSupplier stop) {
      return graph.descended(state);
    }
  }
}

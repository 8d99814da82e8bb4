package org.lfis.sampler.internal.search;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;
import org.lfis.sampler.internal.flip.FlipKernels;
import org.lfis.sampler.internal.flip.TermCosts;

/** The landscape of any model, which is quickest where that is a sum of finite terms. */
final class GeneralLandscape implements Landscape {
  /** Rounding could make a cycle of changes look downhill all the way. */
  private static final int MOST_SWEEPS = 1000;

  private static final int UPDATES_BETWEEN_POLLS = 256;

  private final Model model;
  private final long updateCost;
  private final long flipCost;
  private final Supplier<Optional<Function<int[], TermCosts>>> terms;
  private final AtomicReferenceArray<int[]> knownNeighbours;

  GeneralLandscape(Model model, long updateCost) {
    this.model = model;
    this.updateCost = updateCost;
    flipCost = (long) FlipKernels.flipCost(model);
    terms =
        Suppliers.memoize(
            () -> Models.mayHaveZeros(model) ? Optional.empty() : TermCosts.of(model));
    knownNeighbours = new AtomicReferenceArray<>(model.variableCount());
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public long flipCost() {
    return flipCost;
  }

  @Override
  public boolean isIncremental() {
    return terms.get().isPresent();
  }

  @Override
  public Position at(int[] state) {
    return terms
        .get()
        .<Position>map(
            costs -> new TermPosition(costs.apply(state), this::neighbours, flipCost, state))
        .orElseGet(() -> new ModelPosition(model, this::neighbours, updateCost, state));
  }

  /** Only those of tables are kept: they are slow to list, and few. */
  private int[] neighbours(int variable) {
    if (!(model instanceof FactorGraph)) {
      return model.neighbours(variable);
    }
    return knownNeighbours.updateAndGet(
        variable, known -> known != null ? known : model.neighbours(variable));
  }

  /** Goes by sweeps, since a position would read all the neighbours after every change. */
  @Override
  public int[] descended(int[] start, BooleanSupplier stop) {
    int[] values = start.clone();
    State state = model.newState(values);
    double[] energies = new double[Models.largestDomain(model)];
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (int variable = 0; variable < values.length; variable++) {
        if (variable % UPDATES_BETWEEN_POLLS == 0 && stop.getAsBoolean()) {
          return values;
        }
        state.localEnergies(variable, energies);
        for (int value = 0; value < model.domainSize(variable); value++) {
          values[variable] =
              energies[value] < energies[values[variable]] ? value : values[variable];
        }
        if (values[variable] != state.value(variable)) {
          state.set(variable, values[variable]);
          changed = true;
        }
      }
    }
    return values;
  }
}

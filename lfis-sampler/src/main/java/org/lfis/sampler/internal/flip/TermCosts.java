package org.lfis.sampler.internal.flip;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.lfis.model.Model;

/** The cost of each flip under a model's finite terms, for a caller that picks the flips itself. */
public final class TermCosts {
  /** The energy that 1 stands for. */
  public final double unit;

  /** The energy that each variable's flip would add, in units; only this class writes to it. */
  public final long[] costs;

  private final List<TermGroup.Tracker> trackers;
  private final ChangedSet changed;

  private TermCosts(TermKernel.Layout layout, int[] start) {
    unit = layout.unit();
    costs = new long[start.length];
    trackers = layout.finite().stream().map(group -> group.track(start, costs)).toList();
    changed = new ChangedSet(start.length);
  }

  /** Gives the costs at any state, if the model is a sum of terms in two-valued variables. */
  public static Optional<Function<int[], TermCosts>> of(Model model) {
    return WholeTerms.of(model)
        .map(whole -> TermKernel.Layout.of(model, whole))
        .map(layout -> start -> new TermCosts(layout, start));
  }

  /** Gives a variable its other value, and names each variable whose cost may have changed. */
  public void flip(int variable, int value, IntConsumer repriced) {
    changed.add(variable);
    for (TermGroup.Tracker tracker : trackers) {
      tracker.flip(variable, value, changed);
    }
    boolean all = changed.hasAll();
    int listed = changed.drain();
    for (int k = 0; k < (all ? costs.length : listed); k++) {
      repriced.accept(all ? k : changed.members[k]);
    }
  }
}

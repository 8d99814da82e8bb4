package org.lfis.parallel.internal.run;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.order.EliminationOrder;
import org.lfis.model.internal.simplify.Components;

/**
 * A model cut along its connected components.
 *
 * @param sampled largest first; the first carries the model's offset
 * @param exact all the components that are cheap to eliminate, together
 */
public record Parts(List<Part> sampled, Optional<Part> exact) {
  /** Each sampled part has a start-up cost, so more components than this share parts. */
  private static final int MOST_SAMPLED = 16;

  private static final double MOST_ENTRIES_A_VARIABLE = 1 << 10;
  private static final long MOST_COUPLINGS = 2_000_000;

  /** A model of its own, and which of the whole model's variables it holds. */
  public record Part(Structure structure, int[] variables) {}

  /** Empty where there is nothing to cut, or nothing would be left to sample. */
  static Optional<Parts> of(Structure whole, long maxTable) {
    Model model = whole.model();
    boolean tooLarge = model instanceof IsingModel ising && ising.couplingCount() > MOST_COUPLINGS;
    List<int[]> components =
        Models.hasTables(model) && !tooLarge ? Components.of(model) : List.of();
    if (components.size() < 2) {
      return Optional.empty();
    }
    FactorGraph graph = whole.tables().orElseThrow();
    Components cutter = new Components(graph);
    List<int[]> hard = new ArrayList<>();
    IntStream.Builder easy = IntStream.builder();
    for (int[] component : components) {
      Optional<int[]> order = cheapOrder(graph, cutter, component, maxTable);
      order.ifPresentOrElse(known -> Arrays.stream(known).forEach(easy), () -> hard.add(component));
    }
    if (hard.isEmpty()) {
      return Optional.empty();
    }
    hard.sort(Comparator.comparingInt(component -> -component.length));
    List<Part> sampled = new ArrayList<>();
    for (int first = 0; first < Math.min(MOST_SAMPLED, hard.size()); first++) {
      int[] variables =
          Ints.concat(
              IntStream.iterate(first, i -> i < hard.size(), i -> i + MOST_SAMPLED)
                  .mapToObj(hard::get)
                  .toArray(int[][]::new));
      sampled.add(
          new Part(
              new Structure(cutter.part(variables, first == 0 ? graph.offset() : 0)), variables));
    }
    int[] ordered = easy.build().toArray();
    Model rest = cutter.part(ordered, 0);
    Part exact = new Part(new Structure(rest, () -> EliminationOrder.asNumbered(rest)), ordered);
    return Optional.of(
        new Parts(sampled, ordered.length == 0 ? Optional.empty() : Optional.of(exact)));
  }

  private static Optional<int[]> cheapOrder(
      Model whole, Components cutter, int[] component, long maxTable) {
    double states =
        Arrays.stream(component).mapToDouble(whole::domainSize).reduce(1, (a, b) -> a * b);
    if (states <= Math.min((double) maxTable, MOST_ENTRIES_A_VARIABLE)) {
      return Optional.of(component);
    }
    return EliminationOrder.search(cutter.part(component, 0))
        .filter(
            plan ->
                plan.largestTable() <= (double) maxTable
                    && plan.entries() <= MOST_ENTRIES_A_VARIABLE * component.length)
        .map(plan -> Arrays.stream(plan.order()).map(place -> component[place]).toArray());
  }
}

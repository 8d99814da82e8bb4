package org.lfis.model.internal.simplify;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;

/**
 * A model simplified by evidence and by what its zeros imply, with the way back. Each allowed state
 * keeps its energy, and each variable that is left has at least two values.
 */
public final class Reduction {
  private final Model model;
  private final @Nullable Restriction restriction;

  private Reduction(Model model, @Nullable Restriction restriction) {
    this.model = Models.specialise(model);
    this.restriction = restriction;
  }

  /** Empty when propagation proves that no allowed state agrees with the evidence. */
  public static Optional<Reduction> of(Model whole, Map<Integer, Integer> evidence) {
    int[] sizes = Models.domainSizes(whole);
    checkArgument(Arrays.stream(sizes).allMatch(size -> size >= 1), "a domain is empty");
    if (whole instanceof FactorGraph graph && graph.offset() == Double.POSITIVE_INFINITY) {
      return Optional.empty();
    }
    boolean zeros = whole instanceof FactorGraph && Models.mayHaveZeros(whole);
    if (evidence.isEmpty() && !zeros && Arrays.stream(sizes).allMatch(size -> size > 1)) {
      return Optional.of(new Reduction(whole, null));
    }
    evidence.forEach(
        (variable, value) -> {
          checkArgument(
              variable >= 0 && variable < sizes.length, "there is no variable %s", variable);
          checkArgument(
              value >= 0 && value < sizes[variable],
              "variable %s has no value %s",
              variable,
              value);
        });
    Propagation domains =
        new Propagation(
            whole instanceof FactorGraph graph ? graph : FactorGraph.builder(sizes).build());
    evidence.forEach(domains::assign);
    if (!domains.narrow()) {
      return Optional.empty();
    }
    int[][] kept = IntStream.range(0, sizes.length).mapToObj(domains::values).toArray(int[][]::new);
    Restriction restriction = new Restriction(whole, kept);
    return Optional.of(new Reduction(restriction.compile(), restriction));
  }

  public Model model() {
    return model;
  }

  /** The whole model's state for one of {@link #model}; it may be the same array. */
  public int[] lift(int[] state) {
    return restriction == null ? state : restriction.lift(state);
  }

  public double[][] lift(double[][] marginals) {
    return restriction == null ? marginals : restriction.lift(marginals);
  }

  /** The nearest state of {@link #model} to one of the whole model. */
  public int[] project(int[] state) {
    return restriction == null ? state : restriction.project(state);
  }
}

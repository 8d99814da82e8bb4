package org.lfis.model.internal.simplify;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.kinds.Ranges;

/**
 * A model simplified by evidence and by what its zeros imply, with the way back. Each allowed state
 * keeps its energy, and each variable that is left has at least two values.
 */
public final class Reduction {

  /** Before it took the kind with the fastest kernels. */
  private final Model plain;

  private final Model model;
  private final @Nullable Restriction restriction;

  Reduction(Model model, @Nullable Restriction restriction) {
    this(model, Models.specialise(model), restriction);
  }

  private Reduction(Model plain, Model special, @Nullable Restriction restriction) {
    this.plain = plain;
    // As a TermModel it shows no tables, so no method sums them.
    this.model =
        special instanceof FactorGraph graph && Ranges.mayCancel(graph)
            ? TermModel.builder(graph).build()
            : special;
    this.restriction = restriction;
  }

  /** Empty when propagation proves that no allowed state agrees with the evidence. */
  public static Optional<Reduction> of(Model given, Map<Integer, Integer> evidence) {
    Model whole =
        (!evidence.isEmpty() && Ranges.isTooWideForItsKind(given))
            ? Models.specialise(given)
            : given;
    int[] sizes = Models.domainSizes(whole);
    checkArgument(Arrays.stream(sizes).allMatch(size -> size >= 1), "a domain is empty");
    if (forbidsAll(whole)) {
      return Optional.empty();
    }
    boolean zeros =
        (whole instanceof FactorGraph || whole instanceof TermModel) && Models.mayHaveZeros(whole);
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
    Propagation domains = new Propagation(whole);
    evidence.forEach(domains::assign);
    if (!domains.narrow()) {
      return Optional.empty();
    }
    int[][] kept = IntStream.range(0, sizes.length).mapToObj(domains::values).toArray(int[][]::new);
    Restriction restriction = new Restriction(whole, kept);
    Model rest = restriction.compile();
    return forbidsAll(rest) ? Optional.empty() : Optional.of(new Reduction(rest, restriction));
  }

  private static boolean forbidsAll(Model model) {
    return Models.offset(model) == Double.POSITIVE_INFINITY;
  }

  /**
   * The same as tables where a faster kind would drown a tiny term. Not for the paper's method,
   * whose states depend on the kind.
   */
  public Reduction keepingTinyTerms() {
    Optional<FactorGraph> tables =
        (plain instanceof FactorGraph || plain instanceof TermModel)
                && (model instanceof IsingModel || model instanceof PottsModel)
            ? Models.asFactorGraph(plain).filter(Ranges::drownsSmallest)
            : Optional.empty();
    return tables.map(graph -> new Reduction(plain, graph, restriction)).orElse(this);
  }

  public Model model() {
    return model;
  }

  /** The whole model's number for a variable of {@link #model}. */
  public int wholeVariable(int variable) {
    return restriction == null ? variable : restriction.wholeVariable(variable);
  }

  /** The whole model's number for a value of a variable of {@link #model}. */
  public int wholeValue(int variable, int value) {
    return restriction == null ? value : restriction.wholeValue(variable, value);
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

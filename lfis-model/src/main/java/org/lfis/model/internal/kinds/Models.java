package org.lfis.model.internal.kinds;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.pairs.Values;

/** Conversions between the built-in kinds of model, which keep every state's energy. */
public final class Models {
  private Models() {}

  public static int[] domainSizes(Model model) {
    return IntStream.range(0, model.variableCount()).map(model::domainSize).toArray();
  }

  /** Where each variable's values begin in a flat array; the last entry is its length. */
  public static int[] firstValues(Model model) {
    int[] first = new int[model.variableCount() + 1];
    for (int variable = 0; variable < model.variableCount(); variable++) {
      first[variable + 1] = Math.addExact(first[variable], model.domainSize(variable));
    }
    return first;
  }

  public static int largestDomain(Model model) {
    return Arrays.stream(domainSizes(model)).max().orElse(1);
  }

  /** Whether {@link #asFactorGraph} has an answer. */
  public static boolean hasTables(Model model) {
    return model instanceof FactorGraph
        || model instanceof IsingModel
        || model instanceof PottsModel
        || (model instanceof TermModel terms && TermTables.serve(terms));
  }

  /** Whether the model's terms can be seen, unlike those of a caller's own. */
  public static boolean isBuiltIn(Model model) {
    return model instanceof TermModel || hasTables(model);
  }

  /** The constant term, unless other terms cancel it or it cannot be seen; then 0. */
  public static double offset(Model model) {
    double constant = constant(model);
    return constant != 0 && Double.isFinite(constant) && Ranges.mayCancel(model) ? 0 : constant;
  }

  private static double constant(Model model) {
    if (model instanceof IsingModel ising) {
      return ising.offset();
    }
    if (model instanceof PottsModel potts) {
      return potts.offset();
    }
    Model tables = model instanceof TermModel terms ? terms.tables() : model;
    return tables instanceof FactorGraph graph ? graph.offset() : 0;
  }

  /** The model less its {@link #offset}. */
  public static Model withoutOffset(Model model) {
    return offset(model) == 0 ? model : edited(model, Map.of(), 0);
  }

  /** A built-in model plus a constant, which keeps the digits that its offset has no room for. */
  public static Model shifted(Model model, double constant) {
    return edited(model, Map.of(), constant(model), constant);
  }

  /** The model plus a table of energies, finite or +∞, on each of some variables. */
  public static Model withUnary(Model model, Map<Integer, double[]> energies) {
    return isBuiltIn(model)
        ? edited(model, energies, constant(model))
        : new Tilted(model, withTables(FactorGraph.builder(domainSizes(model)), energies));
  }

  private static Model edited(Model model, Map<Integer, double[]> unary, double... offsets) {
    FactorGraph tables =
        model instanceof TermModel terms ? terms.tables() : asFactorGraph(model).orElseThrow();
    FactorGraph.Builder copy = copyOfTables(tables);
    Arrays.stream(offsets).forEach(copy::addOffset);
    FactorGraph graph = withTables(copy, unary);
    if (!(model instanceof TermModel terms)) {
      return model instanceof FactorGraph ? graph : specialise(graph);
    }
    TermModel.Builder result = TermModel.builder(graph);
    terms.terms().forEach(term -> addTerm(result, term, 0, variable -> variable));
    return result.build();
  }

  private static FactorGraph withTables(FactorGraph.Builder graph, Map<Integer, double[]> unary) {
    new TreeMap<>(unary)
        .forEach((variable, energies) -> graph.addEnergies(new int[] {variable}, energies));
    return graph.build();
  }

  /** A builder that holds a graph's factors but not its offset. */
  static FactorGraph.Builder copyOfTables(FactorGraph graph) {
    FactorGraph.Builder copy = FactorGraph.builder(domainSizes(graph));
    graph.factors().forEach(factor -> copy.addEnergies(factor.scope(), factor.energies()));
    return copy;
  }

  /**
   * Adds a term with its variables renumbered. Those whose place is negative are left out, and
   * {@code misses} of them miss their mark.
   */
  public static void addTerm(
      TermModel.Builder model, Term term, int misses, IntUnaryOperator place) {
    if (term.isParity()) {
      model.addSpinProduct(term.energy(misses), marked(term, 1, place));
    } else {
      model.addClause(term.energy(misses), marked(term, 0, place), marked(term, 1, place));
    }
  }

  private static int[] marked(Term term, int mark, IntUnaryOperator place) {
    return IntStream.range(0, term.arity())
        .filter(position -> term.mark(position) == mark)
        .map(term::variable)
        .map(place)
        .filter(variable -> variable >= 0)
        .toArray();
  }

  /** The model as tables; empty for long terms, and for a caller's own model. */
  public static Optional<FactorGraph> asFactorGraph(Model model) {
    if (model instanceof FactorGraph graph) {
      return Optional.of(graph);
    }
    if (model instanceof IsingModel ising) {
      return Optional.of(tabulate(ising));
    }
    if (model instanceof TermModel terms && TermTables.serve(terms)) {
      return Optional.of(TermTables.of(terms));
    }
    return model instanceof PottsModel potts ? Optional.of(tabulate(potts)) : Optional.empty();
  }

  /** The same model in the kind with the fastest kernels that its structure allows. */
  public static Model specialise(Model model) {
    if (model instanceof TermModel terms) {
      return asFactorGraph(terms).map(Models::specialise).orElse(terms);
    }
    if (Ranges.isTooWideForItsKind(model)) {
      return asFactorGraph(model).orElseThrow();
    }
    if (model instanceof PottsModel potts && potts.states() == 2) {
      return toIsing(tabulate(potts));
    }
    if (!(model instanceof FactorGraph graph)
        || !isFiniteUniformPairwise(graph)
        || Ranges.isTooWideForPairs(graph)) {
      return model;
    }
    if (graph.variableCount() == 0 || graph.domainSize(0) == 2) {
      return toIsing(graph);
    }
    int states = graph.domainSize(0);
    boolean potts = graph.factors().stream().allMatch(f -> f.arity() == 1 || isPotts(f, states));
    return potts && states > 2 ? toPotts(graph, states) : graph;
  }

  public static boolean isFiniteUniformPairwise(FactorGraph graph) {
    return Double.isFinite(graph.offset())
        && Arrays.stream(domainSizes(graph)).allMatch(size -> size == graph.domainSize(0))
        && graph.factors().stream().allMatch(factor -> factor.arity() <= 2 && !hasZeros(factor));
  }

  /** Whether some states may be forbidden, which cannot be ruled out for a caller's own model. */
  public static boolean mayHaveZeros(Model model) {
    if (model instanceof TermModel terms) {
      return mayHaveZeros(terms.tables()) || terms.terms().stream().anyMatch(Term::isHard);
    }
    return model instanceof FactorGraph graph
        ? graph.factors().stream().anyMatch(Models::hasZeros)
        : !hasTables(model) && !(model instanceof Collapsed);
  }

  public static boolean hasZeros(Factor factor) {
    for (int index = 0; index < factor.size(); index++) {
      if (factor.energy(index) == Double.POSITIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPotts(Factor pair, int states) {
    return IntStream.range(0, pair.size())
        .allMatch(index -> pair.energy(index) == pair.energy(index % (states + 1) == 0 ? 0 : 1));
  }

  private static IsingModel toIsing(FactorGraph graph) {
    IsingModel.Builder ising = IsingModel.builder(graph.variableCount()).addOffset(graph.offset());
    for (Factor factor : graph.factors()) {
      double[] e = factor.energies();
      if (factor.arity() == 1) {
        ising.addOffset((e[0] + e[1]) / 2).addField(factor.variable(0), (e[1] - e[0]) / 2);
      } else {
        ising
            .addOffset(((e[0] + e[3]) + (e[1] + e[2])) / 4)
            .addField(factor.variable(0), ((e[3] - e[0]) + (e[2] - e[1])) / 4)
            .addField(factor.variable(1), ((e[3] - e[0]) + (e[1] - e[2])) / 4)
            .addCoupling(
                factor.variable(0), factor.variable(1), ((e[0] + e[3]) - (e[1] + e[2])) / 4);
      }
    }
    return ising.build();
  }

  private static PottsModel toPotts(FactorGraph graph, int states) {
    PottsModel.Builder potts =
        PottsModel.builder(graph.variableCount(), states).addOffset(graph.offset());
    for (Factor factor : graph.factors()) {
      if (factor.arity() == 1) {
        for (int value = 0; value < states; value++) {
          potts.addField(factor.variable(0), value, factor.energy(value));
        }
      } else {
        potts
            .addOffset(factor.energy(1))
            .addCoupling(
                factor.variable(0), factor.variable(1), factor.energy(0) - factor.energy(1));
      }
    }
    return potts.build();
  }

  private static FactorGraph tabulate(IsingModel ising) {
    FactorGraph.Builder graph = FactorGraph.builder(domainSizes(ising)).addOffset(ising.offset());
    for (int i = 0; i < ising.variableCount(); i++) {
      if (ising.field(i) != 0) {
        graph.addEnergies(new int[] {i}, -ising.field(i), ising.field(i));
      }
      int[] neighbours = ising.neighbours(i);
      double[] couplings = ising.couplings(i);
      for (int k = 0; k < neighbours.length && neighbours[k] < i; k++) {
        double j = couplings[k];
        graph.addEnergies(new int[] {neighbours[k], i}, j, -j, -j, j);
      }
    }
    return graph.build();
  }

  private static FactorGraph tabulate(PottsModel potts) {
    int states = potts.states();
    FactorGraph.Builder graph = FactorGraph.builder(domainSizes(potts)).addOffset(potts.offset());
    for (int i = 0; i < potts.variableCount(); i++) {
      double[] fields = fields(potts, i);
      if (Arrays.stream(fields).anyMatch(field -> field != 0)) {
        graph.addEnergies(new int[] {i}, fields);
      }
      int[] neighbours = potts.neighbours(i);
      double[] couplings = potts.couplings(i);
      for (int k = 0; k < neighbours.length && neighbours[k] < i; k++) {
        double[] table = new double[states * states];
        for (int value = 0; value < states; value++) {
          table[value * (states + 1)] = couplings[k];
        }
        graph.addEnergies(new int[] {neighbours[k], i}, table);
      }
    }
    return graph.build();
  }

  static double[] fields(PottsModel potts, int variable) {
    double[] fields = new double[potts.states()];
    Arrays.setAll(fields, value -> potts.field(variable, value));
    return fields;
  }

  /** A state drawn uniformly, forbidden or not. */
  public static int[] uniformState(UniformRandomProvider random, Model model) {
    return Draws.state(random, model.variableCount(), model::domainSize);
  }

  public static int[][] neighbours(Model model) {
    return IntStream.range(0, model.variableCount())
        .mapToObj(model::neighbours)
        .toArray(int[][]::new);
  }

  public static int[] degrees(Model model) {
    if (model instanceof TermModel terms) {
      return TermDegrees.of(terms);
    }
    if (model instanceof Collapsed) {
      return IntStream.generate(() -> model.variableCount() - 1)
          .limit(model.variableCount())
          .toArray();
    }
    return IntStream.range(0, model.variableCount()).map(v -> model.neighbours(v).length).toArray();
  }

  /** The state itself, once it is known to hold a value for each of the model's variables. */
  public static int[] checked(Model model, int[] state) {
    Values.check(state, domainSizes(model));
    return state;
  }
}

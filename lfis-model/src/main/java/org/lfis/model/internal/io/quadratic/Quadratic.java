package org.lfis.model.internal.io.quadratic;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.pairs.Couplings;
import org.lfis.model.internal.pairs.ExactSum;
import org.lfis.model.internal.pairs.PairList;
import org.lfis.model.io.Vartype;

/**
 * A binary pairwise model as dimod holds it, over spins or over 0 and 1.
 *
 * @param biases a variable's coefficients with its neighbours, in their order
 */
public record Quadratic(
    Vartype vartype,
    double offset,
    double[] linear,
    IntFunction<int[]> neighbours,
    IntFunction<double[]> biases) {
  /** Less than this may be rounded away from a coefficient. */
  private static final double NEGLIGIBLE = 1e-9;

  public static Quadratic of(IsingModel model, Vartype vartype) {
    double[] linear = new double[model.variableCount()];
    if (vartype == Vartype.SPIN) {
      Arrays.setAll(linear, model::field);
      return new Quadratic(vartype, model.offset(), linear, model::neighbours, model::couplings);
    }
    // Substitute s = 2x - 1.
    Arrays.setAll(linear, i -> 2 * (model.field(i) - Arrays.stream(model.couplings(i)).sum()));
    return new Quadratic(
        vartype,
        model.energy(new int[linear.length]),
        linear,
        model::neighbours,
        i -> Arrays.stream(model.couplings(i)).map(j -> 4 * j).toArray());
  }

  /** Expands tables of one or two binary variables in exact arithmetic, for any range. */
  public static Quadratic of(FactorGraph graph, Vartype vartype) throws BadFile {
    Map<List<Integer>, ExactSum> coefficients = new LinkedHashMap<>();
    coefficients.put(List.of(), new ExactSum().add(graph.offset()));
    for (Factor factor : graph.factors()) {
      for (int product = 0; product < factor.size(); product++) {
        ExactSum sum =
            coefficients.computeIfAbsent(variablesOf(product, factor), unseen -> new ExactSum());
        for (int entry = 0; entry < factor.size(); entry++) {
          // The Walsh transform for spins, and Möbius's for bits.
          double sign = Integer.bitCount(product & ~entry) % 2 == 0 ? 1 : -1;
          double share =
              vartype == Vartype.SPIN ? 1.0 / factor.size() : (entry & ~product) == 0 ? 1 : 0;
          sum.add(sign * share * factor.energy(entry));
        }
      }
    }
    double offset = 0;
    double[] linear = new double[graph.variableCount()];
    PairList pairs = new PairList(linear.length);
    for (Map.Entry<List<Integer>, ExactSum> term : coefficients.entrySet()) {
      if (Math.abs(term.getValue().remainder()) > NEGLIGIBLE) {
        throw new BadFile(
            "cannot write this model: large and small terms on the same variables would become one coefficient, which cannot hold both");
      }
      List<Integer> variables = term.getKey();
      switch (variables.size()) {
        case 0 -> offset = term.getValue().value();
        case 1 -> linear[variables.get(0)] = term.getValue().value();
        default -> pairs.add(variables.get(0), variables.get(1), term.getValue().value());
      }
    }
    Couplings merged = pairs.toSparse();
    return new Quadratic(vartype, offset, linear, merged::neighbours, merged::weights);
  }

  /** The variables that are 1 in an entry of a table, ascending. */
  private static List<Integer> variablesOf(int entry, Factor factor) {
    return IntStream.range(0, factor.arity())
        .filter(position -> (entry & factor.stride(position)) != 0)
        .mapToObj(factor::variable)
        .sorted()
        .toList();
  }

  long pairCount() {
    return IntStream.range(0, linear.length).mapToLong(i -> neighbours.apply(i).length).sum() / 2;
  }
}

package org.lfis.sampler.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;

/**
 * A binary model's energy, up to a constant, as a sum of products of spins.
 *
 * @param quadratic the terms of one or two spins
 * @param products for each spin, the longer terms that hold it
 */
record SpinPolynomial(Model model, IsingModel quadratic, List<List<Term>> products) {
  /** A table over more spins has so many terms that looking it up is quicker. */
  private static final int LONGEST_TABLE = 5;

  /** Smaller shares of a table's largest entry are the transform's own rounding. */
  private static final double NEGLIGIBLE = 0x1p-48;

  record Term(int[] spins, double weight) {}

  /** Empty unless the model is binary, forbids no state, and shows its terms. */
  static Optional<SpinPolynomial> of(Model model) {
    if (model instanceof IsingModel ising) {
      return Optional.of(
          new SpinPolynomial(model, ising, Collections.nCopies(model.variableCount(), List.of())));
    }
    return model instanceof FactorGraph graph
            && Models.largestDomain(graph) == 2
            && !Models.mayHaveZeros(graph)
            && graph.factors().stream()
                .allMatch(
                    factor ->
                        factor.arity() <= LONGEST_TABLE && factor.size() == 1 << factor.arity())
        ? Optional.of(expand(graph))
        : Optional.empty();
  }

  private static SpinPolynomial expand(FactorGraph graph) {
    IsingModel.Builder quadratic = IsingModel.builder(graph.variableCount());
    List<List<Term>> products =
        Stream.<List<Term>>generate(ArrayList::new).limit(graph.variableCount()).toList();
    for (Factor factor : graph.factors()) {
      for (Term term : terms(factor)) {
        int[] spins = term.spins();
        switch (spins.length) {
          case 1 -> quadratic.addField(spins[0], term.weight());
          case 2 -> quadratic.addCoupling(spins[0], spins[1], term.weight());
          default -> Arrays.stream(spins).forEach(spin -> products.get(spin).add(term));
        }
      }
    }
    return new SpinPolynomial(graph, quadratic.build(), products);
  }

  /** The Walsh transform of a table. */
  private static List<Term> terms(Factor factor) {
    double[] weights = factor.energies();
    double largest = Arrays.stream(weights).map(Math::abs).max().orElseThrow();
    for (int bit = 1; bit < weights.length; bit *= 2) {
      for (int down = 0; down < weights.length; down++) {
        if ((down & bit) == 0) {
          double up = weights[down + bit];
          weights[down + bit] = (up - weights[down]) / 2;
          weights[down] = (up + weights[down]) / 2;
        }
      }
    }
    return IntStream.range(1, weights.length)
        .filter(subset -> Math.abs(weights[subset]) > NEGLIGIBLE * largest)
        .mapToObj(
            subset ->
                new Term(
                    IntStream.range(0, factor.arity())
                        .filter(position -> (subset & factor.stride(position)) != 0)
                        .map(factor::variable)
                        .toArray(),
                    weights[subset]))
        .toList();
  }

  int size() {
    return quadratic.variableCount();
  }

  /** The other spins that a sweep reads, over all spins. */
  double links() {
    return 2.0 * quadratic.couplingCount()
        + products.stream().flatMap(List::stream).mapToLong(term -> term.spins().length).sum();
  }

  /** The weights of a spin's couplings, then of its products, and last its field. */
  double[] weights(int spin) {
    double[] couplings = quadratic.couplings(spin);
    List<Term> longer = products.get(spin);
    double[] all = Arrays.copyOf(couplings, couplings.length + longer.size() + 1);
    for (int k = 0; k < longer.size(); k++) {
      all[couplings.length + k] = longer.get(k).weight();
    }
    all[all.length - 1] = quadratic.field(spin);
    return all;
  }

  Rounding rounded(int most) {
    return Rounding.of(size(), this::weights, most);
  }

  /** The root mean square of a local field in a uniform state. */
  double typicalField() {
    double squares = 0;
    for (int spin = 0; spin < size(); spin++) {
      for (double weight : weights(spin)) {
        squares += weight * weight;
      }
    }
    return Math.sqrt(squares / size());
  }
}

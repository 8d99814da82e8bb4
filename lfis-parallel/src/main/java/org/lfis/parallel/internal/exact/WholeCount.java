package org.lfis.parallel.internal.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Loop;
import org.lfis.model.internal.order.EliminationOrder;
import org.lfis.model.internal.simplify.Reduction;

/**
 * The number of allowed states of a model without weights, with every digit right or not at all.
 */
public final class WholeCount {
  /** Up to this count, the rounding of an exact ln Z is far below one state. */
  private static final double MOST_ROUNDED = 1e8;

  private static final double MOST_OFF_WHOLE = 1e-3;

  /** These keep a second elimination, in whole numbers, to a fraction of a second. */
  private static final int MOST_VARIABLES = 5000;

  private static final int SPARE_STEPS = 100;
  private static final double MOST_ENTRIES = 1 << 20;

  /** The last variable changes fastest. */
  private record Table(int[] scope, BigInteger[] counts) {}

  private WholeCount() {}

  /**
   * Empty if the model has weights, or if its exact ln Z and a cheap elimination both fall short.
   */
  public static Optional<BigInteger> of(Model model, Map<Integer, Integer> evidence, double logZ) {
    if (!isUnweighted(model)) {
      return Optional.empty();
    }
    double rough = StrictMath.exp(logZ);
    if (rough <= MOST_ROUNDED && Math.abs(rough - Math.rint(rough)) < MOST_OFF_WHOLE) {
      return Optional.of(BigInteger.valueOf(Math.round(rough)));
    }
    return Reduction.of(model, evidence)
        .map(Reduction::model)
        .filter(left -> left.variableCount() <= MOST_VARIABLES)
        .flatMap(Models::asFactorGraph)
        .filter(WholeCount::isUnweighted)
        .flatMap(
            graph ->
                plan(graph)
                    .filter(order -> order.messageEntries() <= MOST_ENTRIES)
                    .map(order -> eliminated(graph, order)));
  }

  /** The search is cut off by its steps, so that every run finds the same order or none. */
  private static Optional<EliminationOrder> plan(FactorGraph graph) {
    AtomicInteger steps = new AtomicInteger();
    return EliminationOrder.search(
        graph,
        Loop.SERIAL,
        () -> steps.incrementAndGet() > 2 * graph.variableCount() + SPARE_STEPS);
  }

  private static boolean isUnweighted(Model model) {
    if (model instanceof TermModel terms) {
      return isUnweighted(terms.tables()) && terms.terms().stream().allMatch(Term::isHard);
    }
    return model instanceof FactorGraph graph
        && isUnweighted(graph.offset())
        && graph.factors().stream()
            .allMatch(
                factor ->
                    IntStream.range(0, factor.size())
                        .allMatch(at -> isUnweighted(factor.energy(at))));
  }

  private static boolean isUnweighted(double energy) {
    return energy == 0 || energy == Double.POSITIVE_INFINITY;
  }

  private static BigInteger eliminated(FactorGraph graph, EliminationOrder order) {
    int turns = graph.variableCount();
    List<List<Table>> buckets =
        Stream.<List<Table>>generate(ArrayList::new).limit(turns + 1L).toList();
    for (Factor factor : graph.factors()) {
      BigInteger[] allowed = new BigInteger[factor.size()];
      Arrays.setAll(allowed, at -> factor.energy(at) == 0 ? BigInteger.ONE : BigInteger.ZERO);
      buckets.get(order.firstTurn(factor.scope())).add(new Table(factor.scope(), allowed));
    }
    int[] state = new int[turns];
    for (int turn = 0; turn < turns; turn++) {
      Table message = summed(graph, order.bucket(turn), buckets.get(turn), state);
      buckets.get(turn).clear();
      buckets.get(order.firstTurn(message.scope())).add(message);
    }
    return product(graph, buckets.get(turns), state);
  }

  /** Sums the product of some tables over the last of their variables. */
  private static Table summed(Model model, int[] variables, List<Table> tables, int[] state) {
    int[] scope = Arrays.copyOf(variables, variables.length - 1);
    int own = variables[scope.length];
    BigInteger[] sums =
        new BigInteger[Arrays.stream(scope).map(model::domainSize).reduce(1, Math::multiplyExact)];
    for (int entry = 0; entry < sums.length; entry++) {
      for (int at = scope.length - 1, rest = entry; at >= 0; at--) {
        state[scope[at]] = rest % model.domainSize(scope[at]);
        rest /= model.domainSize(scope[at]);
      }
      sums[entry] = BigInteger.ZERO;
      for (int value = 0; value < model.domainSize(own); value++) {
        state[own] = value;
        sums[entry] = sums[entry].add(product(model, tables, state));
      }
    }
    return new Table(scope, sums);
  }

  private static BigInteger product(Model model, List<Table> tables, int[] state) {
    BigInteger product = BigInteger.ONE;
    for (Table table : tables) {
      int entry = 0;
      for (int variable : table.scope()) {
        entry = entry * model.domainSize(variable) + state[variable];
      }
      product = product.multiply(table.counts()[entry]);
    }
    return product;
  }
}

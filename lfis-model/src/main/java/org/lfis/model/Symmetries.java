package org.lfis.model;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Whether a model's terms keep their energies when its values change places. */
final class Symmetries {
  private Symmetries() {}

  /** A swap and a rotation generate all permutations. */
  static boolean hold(FactorGraph graph) {
    int values = graph.variableCount() == 0 ? 1 : graph.domainSize(0);
    return IntStream.range(0, graph.variableCount())
            .allMatch(variable -> graph.domainSize(variable) == values)
        && graph.factors().stream()
            .allMatch(
                factor ->
                    keeps(factor, values, value -> (value + 1) % values)
                        && (values <= 2
                            || keeps(factor, values, value -> value < 2 ? 1 - value : value)));
  }

  /** Products of an even number of spins hold it; patterns are not paired up. */
  static boolean hold(TermModel model) {
    return model.terms().stream().allMatch(term -> term.isParity() && term.arity() % 2 == 0)
        && hold(model.tables());
  }

  private static boolean keeps(Factor factor, int values, IntUnaryOperator renaming) {
    for (int index = 0; index < factor.size(); index++) {
      int renamed = 0;
      for (int position = 0; position < factor.arity(); position++) {
        renamed +=
            factor.stride(position) * renaming.applyAsInt(index / factor.stride(position) % values);
      }
      if (factor.energy(renamed) != factor.energy(index)) {
        return false;
      }
    }
    return true;
  }
}

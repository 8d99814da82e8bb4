package org.lfis.model.internal;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;

/** Generalised arc consistency: strikes out the values that some factor always forbids. */
final class Propagation {
  private Propagation() {}

  /** Narrows the allowed values in place, and returns false when a variable has none left. */
  static boolean narrow(FactorGraph graph, BitSet[] allowed) {
    List<Factor> factors = graph.factors();
    boolean[] awaitsChange = new boolean[factors.size()];
    Deque<Integer> queue = new ArrayDeque<>();
    for (int index = 0; index < factors.size(); index++) {
      if (Models.hasZeros(factors.get(index))) {
        queue.add(index);
      }
    }
    while (!queue.isEmpty()) {
      int index = queue.remove();
      Factor factor = factors.get(index);
      BitSet[] supported = supportedValues(graph, factor, allowed);
      for (int position = 0; position < factor.arity(); position++) {
        int variable = factor.variable(position);
        if (supported[position].isEmpty()) {
          return false;
        }
        if (!supported[position].equals(allowed[variable])) {
          allowed[variable] = supported[position];
          for (int other : graph.factorsOf(variable)) {
            if (awaitsChange[other]) {
              awaitsChange[other] = false;
              queue.add(other);
            }
          }
        }
      }
      awaitsChange[index] = true;
    }
    return true;
  }

  private static BitSet[] supportedValues(FactorGraph graph, Factor factor, BitSet[] allowed) {
    BitSet[] supported = new BitSet[factor.arity()];
    for (int position = 0; position < supported.length; position++) {
      supported[position] = new BitSet();
    }
    int[] values = new int[factor.arity()];
    for (int entry = 0; entry < factor.size(); entry++) {
      boolean possible = factor.energy(entry) < Double.POSITIVE_INFINITY;
      for (int position = 0; possible && position < values.length; position++) {
        int variable = factor.variable(position);
        values[position] = entry / factor.stride(position) % graph.domainSize(variable);
        possible = allowed[variable].get(values[position]);
      }
      for (int position = 0; possible && position < values.length; position++) {
        supported[position].set(values[position]);
      }
    }
    return supported;
  }
}

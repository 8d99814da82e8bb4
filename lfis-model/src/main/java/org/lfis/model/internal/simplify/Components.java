package org.lfis.model.internal.simplify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;

/** The sets of variables that share no term, and so are independent. */
public final class Components {
  private final FactorGraph graph;
  private final List<Factor> factors;

  public Components(FactorGraph graph) {
    this.graph = graph;
    factors = graph.factors();
  }

  /** Each connected set, in ascending order. */
  public static List<int[]> of(Model model) {
    int count = model.variableCount();
    List<int[]> components = new ArrayList<>();
    boolean[] seen = new boolean[count];
    int[] queue = new int[count];
    int end = 0;
    for (int root = 0; root < count; root++) {
      if (!seen[root]) {
        int start = end;
        seen[root] = true;
        queue[end++] = root;
        for (int next = start; next < end && end < count; next++) {
          for (int other : model.neighbours(queue[next])) {
            if (!seen[other]) {
              seen[other] = true;
              queue[end++] = other;
            }
          }
        }
        Arrays.sort(queue, start, end);
        components.add(Arrays.copyOfRange(queue, start, end));
      }
    }
    return components;
  }

  /** The terms of some whole components, numbered in the order given, plus a constant. */
  public Model part(int[] variables, double offset) {
    Map<Integer, Integer> places = new HashMap<>();
    IntStream.range(0, variables.length).forEach(place -> places.put(variables[place], place));
    FactorGraph.Builder part =
        FactorGraph.builder(Arrays.stream(variables).map(graph::domainSize).toArray())
            .addOffset(offset);
    for (int variable : variables) {
      for (int index : graph.factorsOf(variable)) {
        Factor factor = factors.get(index);
        if (factor.variable(0) == variable) {
          part.addEnergies(
              Arrays.stream(factor.scope()).map(v -> places.getOrDefault(v, -1)).toArray(),
              factor.energies());
        }
      }
    }
    return Models.specialise(part.build());
  }
}

package org.lfis.model.internal.simplify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;

/** The sets of variables that share no term, and so are independent. */
public final class Components {
  private final FactorGraph graph;
  private final List<Factor> factors;
  private final List<Term> terms;
  private final IntFunction<int[]> termsOf;

  /** Takes a model of a built-in kind. */
  public Components(Model model) {
    if (model instanceof TermModel own) {
      graph = own.tables();
      terms = own.terms();
      termsOf = own::termsOf;
    } else {
      graph = Models.asFactorGraph(model).orElseThrow();
      terms = List.of();
      termsOf = variable -> new int[0];
    }
    factors = graph.factors();
  }

  /** Each connected set, in ascending order. */
  public static List<int[]> of(Model model) {
    int count = model.variableCount();
    IntFunction<int[]> links = model instanceof TermModel own ? linksOnce(own) : model::neighbours;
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
          for (int other : links.apply(queue[next])) {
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

  /** Gives each term's variables only once, so that a long term costs its length. */
  private static IntFunction<int[]> linksOnce(TermModel model) {
    List<Term> terms = model.terms();
    boolean[] given = new boolean[terms.size()];
    return variable -> {
      IntStream.Builder others = IntStream.builder();
      Arrays.stream(model.tables().neighbours(variable)).forEach(others);
      for (int index : model.termsOf(variable)) {
        for (int at = 0; !given[index] && at < terms.get(index).arity(); at++) {
          others.add(terms.get(index).variable(at));
        }
        given[index] = true;
      }
      return others.build().toArray();
    };
  }

  /** The terms of some whole components, numbered in the order given, plus a constant. */
  public Model part(int[] variables, double offset) {
    Map<Integer, Integer> places = new HashMap<>();
    IntStream.range(0, variables.length).forEach(place -> places.put(variables[place], place));
    IntUnaryOperator placeOf = variable -> places.getOrDefault(variable, -1);
    FactorGraph.Builder tables =
        FactorGraph.builder(Arrays.stream(variables).map(graph::domainSize).toArray())
            .addOffset(offset);
    for (int variable : variables) {
      for (int index : graph.factorsOf(variable)) {
        Factor factor = factors.get(index);
        if (factor.variable(0) == variable) {
          tables.addEnergies(
              Arrays.stream(factor.scope()).map(placeOf).toArray(), factor.energies());
        }
      }
    }
    if (terms.isEmpty()) {
      return Models.specialise(tables.build());
    }
    TermModel.Builder part = TermModel.builder(tables.build());
    for (int variable : variables) {
      for (int index : termsOf.apply(variable)) {
        if (terms.get(index).variable(0) == variable) {
          Models.addTerm(part, terms.get(index), 0, placeOf);
        }
      }
    }
    return Models.specialise(part.build());
  }
}

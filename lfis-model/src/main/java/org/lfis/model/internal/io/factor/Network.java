package org.lfis.model.internal.io.factor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;

/** A Bayesian network as its file declares it, with the checks that any such file needs. */
final class Network {
  record Variable(
      int index, int line, String name, List<String> states, Map<String, Integer> values) {}

  /** Over the parents and then the child, which changes fastest. */
  private record Table(int[] scope, double[] energies) {}

  private final Source source;
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final Map<Integer, Table> tableOfChild = new HashMap<>();
  private long entries;
  private boolean warnedOfSum;

  Network(Source source) {
    this.source = source;
  }

  Set<String> names() {
    return variables.keySet();
  }

  void declare(int line, String name, List<String> states) throws BadFile {
    if (name.isEmpty()) {
      throw source.error(line, "a variable needs a name");
    }
    Map<String, Integer> values = new HashMap<>();
    states.forEach(state -> values.put(state, values.size()));
    if (states.isEmpty() || values.size() != states.size()) {
      throw source.error(line, Source.quote(name) + " needs a type with distinct state names");
    }
    if (variables.put(name, new Variable(variables.size(), line, name, states, values)) != null) {
      throw source.error(line, Source.quote(name) + " is declared twice");
    }
  }

  /** A child and then its parents. */
  List<Variable> family(int line, List<String> names) throws BadFile {
    if (names.isEmpty() || names.size() > Limits.ARITY) {
      throw source.error(line, "a probability block needs 1 to " + Limits.ARITY + " variables");
    }
    List<Variable> family = new ArrayList<>();
    for (String name : names) {
      Variable variable = variables.get(name);
      if (variable == null) {
        throw source.error(line, Source.quote(name) + " is not declared as a variable");
      }
      family.add(variable);
    }
    return family;
  }

  /** The energies of a family's table, for the caller to fill row by row. */
  double[] newTable(int line, List<Variable> family) throws BadFile {
    List<Variable> all = new ArrayList<>(family);
    Collections.rotate(all, -1);
    int[] scope = all.stream().mapToInt(Variable::index).toArray();
    Tables.checkDistinct(source, line, scope);
    int size = Tables.size(source, line, all.stream().mapToInt(v -> v.states().size()).toArray());
    entries += size;
    source.requireHeap(line, 2 * Double.BYTES * entries, "the tables");
    Table table = new Table(scope, new double[size]);
    if (tableOfChild.put(family.get(0).index(), table) != null) {
      throw source.error(
          line, Source.quote(family.get(0).name()) + " has a second probability block");
    }
    return table.energies();
  }

  /** The energies of so many probabilities. */
  double[] energies(int line, List<String> words, int count) throws BadFile {
    if (words.size() != count) {
      throw source.error(line, "expected " + count + " probabilities, not " + words.size());
    }
    double[] read = new double[count];
    for (int index = 0; index < count; index++) {
      read[index] = Numbers.energyOfWeight(words.get(index));
      if (Double.isNaN(read[index])) {
        throw source.error(line, Numbers.badWeight(words.get(index)));
      }
    }
    return read;
  }

  /** Warns of the first rows whose probabilities do not sum to 1. */
  void checkSums(int line, Variable child, double[] rows) {
    if (!warnedOfSum && !Tables.rowsSumToOne(rows, child.states().size(), 1)) {
      source.warn(
          line,
          "probabilities of "
              + Source.quote(child.name())
              + " do not sum to 1; they are used as written");
      warnedOfSum = true;
    }
  }

  Contents toFile(Format format, String layout, Hints options) throws BadFile {
    List<Variable> all = List.copyOf(variables.values());
    if (all.isEmpty()) {
      throw source.error("declares no variable; it may be cut short");
    }
    FactorGraph.Builder builder =
        FactorGraph.builder(all.stream().mapToInt(v -> v.states().size()).toArray());
    for (Variable variable : all) {
      Table table = tableOfChild.get(variable.index());
      if (table == null) {
        throw source.error(
            variable.line(),
            Source.quote(variable.name()) + " has no probability block; the file may be cut short");
      }
      builder.addEnergies(table.scope(), table.energies());
    }
    FactorGraph graph = builder.build();
    checkAcyclic(graph, all);
    return Tables.file(
        source,
        options,
        format,
        layout,
        graph,
        new Names(
            List.copyOf(variables.keySet()),
            List.of(),
            all.stream().map(Variable::states).toList()));
  }

  /** Factor k is variable k's table, so a variable's other factors are its children's. */
  private void checkAcyclic(FactorGraph graph, List<Variable> all) throws BadFile {
    int[] waiting = graph.factors().stream().mapToInt(factor -> factor.arity() - 1).toArray();
    Deque<Integer> ready = new ArrayDeque<>();
    all.stream().map(Variable::index).filter(index -> waiting[index] == 0).forEach(ready::add);
    while (!ready.isEmpty()) {
      int parent = ready.remove();
      for (int child : graph.factorsOf(parent)) {
        if (child != parent && --waiting[child] == 0) {
          ready.add(child);
        }
      }
    }
    for (Variable variable : all) {
      if (waiting[variable.index()] > 0) {
        throw source.error(
            variable.line(),
            "the parents of " + Source.quote(variable.name()) + " lead to a cycle");
      }
    }
  }
}

package org.lfis.model.internal.io;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lfis.model.FactorGraph;
import org.lfis.model.io.Format;

/** Reads Bayesian networks in BIF. Rows are matched by their parents' state names, not by order. */
final class BifReader {

  private record Variable(
      int index, int line, String name, List<String> states, Map<String, Integer> values) {}

  private final Source source;
  private final BifTokens tokens;
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final Map<Integer, Table> tableOfChild = new HashMap<>();
  private long entries;
  private boolean warnedOfSum;

  private BifReader(Source source) {
    this.source = source;
    tokens = new BifTokens(source);
  }

  static Contents read(Source source, Hints options) throws BadFile {
    BifReader reader = new BifReader(source);
    reader.readBlocks();
    return reader.toFile(options);
  }

  private void readBlocks() throws BadFile {
    int titles = 0;
    while (tokens.hasNext()) {
      String keyword = tokens.word("network, variable or probability");
      switch (Ascii.toLowerCase(keyword)) {
        case "network" -> readNetwork();
        case "variable" -> readVariable();
        case "probability" -> readProbability();
        default -> {
          if (!variables.isEmpty() || ++titles > Limits.TITLE_LINES) {
            throw tokens.error(
                "expected network, variable or probability, not " + Source.quote(keyword));
          }
          source.warn(
              tokens.line(),
              "skipped the line that starts " + Source.quote(keyword) + " as a title");
          tokens.skipPast("\n");
        }
      }
    }
  }

  private void readNetwork() throws BadFile {
    tokens.textBefore("{};");
    tokens.expect('{');
    while (!tokens.accept('}')) {
      skipProperty(tokens.word("a property or '}'"));
    }
  }

  private void skipProperty(String keyword) throws BadFile {
    if (!keyword.equalsIgnoreCase("property")) {
      throw tokens.error("did not expect " + Source.quote(keyword) + " here");
    }
    tokens.skipProperty();
  }

  private void readVariable() throws BadFile {
    String name = BifNames.unquoted(tokens.textBefore("{};"));
    if (name.isEmpty()) {
      throw tokens.error("a variable needs a name");
    }
    int line = tokens.line();
    List<String> states = List.of();
    tokens.expect('{');
    while (!tokens.accept('}')) {
      String keyword = tokens.word("type, property or '}'");
      if (keyword.equalsIgnoreCase("type") && states.isEmpty()) {
        states = readStates();
      } else {
        skipProperty(keyword);
      }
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

  private List<String> readStates() throws BadFile {
    if (!tokens.word("discrete").equalsIgnoreCase("discrete")) {
      throw tokens.error("only discrete variables are read");
    }
    tokens.expect('[');
    String count = tokens.word("the number of states");
    if (!count.matches("[0-9]{1,6}")) {
      throw tokens.error(
          "the number of states must be below a million, not " + Source.quote(count));
    }
    int declared = Integer.parseInt(count);
    tokens.expect(']');
    tokens.expect('{');
    List<String> states =
        BifNames.split(tokens.textBefore("{};"), names -> names.size() == declared);
    tokens.expect('}');
    if (states.size() != declared) {
      throw tokens.error(declared + " states are declared, but " + states.size() + " are named");
    }
    tokens.accept(';');
    return List.copyOf(states);
  }

  private void readProbability() throws BadFile {
    tokens.expect('(');
    List<Variable> family = new ArrayList<>();
    String list = tokens.textBefore("{};");
    if (!list.endsWith(")")) {
      throw tokens.error("expected the variables of a probability block, and then ')' and '{'");
    }
    for (String name :
        BifNames.split(
            list.substring(0, list.length() - 1).replace('|', ','),
            variables.keySet()::containsAll)) {
      Variable variable = variables.get(name);
      if (variable == null) {
        throw tokens.error(Source.quote(name) + " is not declared above");
      }
      family.add(variable);
    }
    if (family.isEmpty() || family.size() > Limits.ARITY) {
      throw tokens.error("a probability block needs 1 to " + Limits.ARITY + " variables");
    }
    Variable child = family.remove(0);
    Table table = new Table(child, family);
    if (tableOfChild.put(child.index(), table) != null) {
      throw tokens.error(Source.quote(child.name()) + " has a second probability block");
    }
    tokens.expect('{');
    table.readBody();
  }

  /** One conditional table, over the parents and then the child. */
  private final class Table {
    private final Variable child;
    private final List<Variable> parents;
    private final int line = tokens.line();
    private final int[] scope;
    private final int width;
    private final int rows;
    private final double[] energies;
    private final BitSet filled = new BitSet();

    Table(Variable child, List<Variable> parents) throws BadFile {
      this.child = child;
      this.parents = parents;
      List<Variable> all = new ArrayList<>(parents);
      all.add(child);
      scope = all.stream().mapToInt(Variable::index).toArray();
      Tables.checkDistinct(source, line, scope);
      int size = Tables.size(source, line, all.stream().mapToInt(v -> v.states().size()).toArray());
      entries += size;
      source.requireHeap(line, 2 * Double.BYTES * entries, "the tables");
      width = child.states().size();
      rows = size / width;
      energies = new double[size];
    }

    void readBody() throws BadFile {
      double[] fallback = {};
      while (!tokens.accept('}')) {
        if (tokens.accept('(')) {
          readRow();
          continue;
        }
        String keyword = tokens.word("a row, table, default or '}'");
        if (keyword.equalsIgnoreCase("table")) {
          readWholeTable();
        } else if (keyword.equalsIgnoreCase("default") && fallback.length == 0) {
          fallback = readEnergies(width);
        } else {
          skipProperty(keyword);
        }
      }
      if (filled.cardinality() < rows && fallback.length == 0) {
        throw source.error(
            line,
            Source.quote(child.name())
                + " has "
                + filled.cardinality()
                + " of its "
                + rows
                + " rows, and no default");
      }
      for (int row = filled.nextClearBit(0); row < rows; row = filled.nextClearBit(row)) {
        fill(row, fallback);
      }
    }

    /** A state's name may hold a bracket, but a probability cannot. */
    private void readRow() throws BadFile {
      String text = tokens.textBefore("{};");
      tokens.expect(';');
      int close = text.lastIndexOf(')');
      if (close < 0) {
        throw tokens.error("expected ')' after the states of this row");
      }
      int row =
          rowOf(BifNames.split(text.substring(0, close), names -> names.size() == parents.size()));
      fill(
          row,
          energies(
              Splitter.on(CharMatcher.anyOf(", "))
                  .omitEmptyStrings()
                  .splitToList(text.substring(close + 1)),
              width));
    }

    private int rowOf(List<String> key) throws BadFile {
      if (key.size() != parents.size()) {
        throw tokens.error(
            "this row names " + key.size() + " states for " + parents.size() + " parents");
      }
      int row = 0;
      for (int position = 0; position < key.size(); position++) {
        Variable parent = parents.get(position);
        Integer value = parent.values().get(key.get(position));
        if (value == null) {
          throw tokens.error(
              Source.quote(key.get(position))
                  + " is not a state of "
                  + Source.quote(parent.name()));
        }
        row = row * parent.states().size() + value;
      }
      return row;
    }

    /** In a whole table the child changes slowest. */
    private void readWholeTable() throws BadFile {
      double[] all = readEnergies(energies.length);
      for (int row = 0; row < rows; row++) {
        double[] column = new double[width];
        for (int value = 0; value < width; value++) {
          column[value] = all[value * rows + row];
        }
        fill(row, column);
      }
    }

    private double[] readEnergies(int count) throws BadFile {
      return energies(tokens.words("a probability", ';'), count);
    }

    private double[] energies(List<String> words, int count) throws BadFile {
      if (words.size() != count) {
        throw tokens.error("expected " + count + " probabilities, not " + words.size());
      }
      double[] read = new double[count];
      for (int index = 0; index < count; index++) {
        read[index] = Numbers.energyOfWeight(words.get(index));
        if (Double.isNaN(read[index])) {
          throw tokens.error(Tables.badWeight(words.get(index)));
        }
      }
      return read;
    }

    private void fill(int row, double[] values) throws BadFile {
      if (filled.get(row)) {
        throw tokens.error("this row of " + Source.quote(child.name()) + " was given before");
      }
      filled.set(row);
      System.arraycopy(values, 0, energies, row * width, width);
      if (!warnedOfSum && !Tables.rowsSumToOne(values, width, 1)) {
        source.warn(
            tokens.line(),
            "probabilities of "
                + Source.quote(child.name())
                + " do not sum to 1; they are used as written");
        warnedOfSum = true;
      }
    }
  }

  private Contents toFile(Hints options) throws BadFile {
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
      builder.addEnergies(table.scope, table.energies);
    }
    FactorGraph graph = builder.build();
    checkAcyclic(graph, all);
    return Tables.file(
        source,
        options,
        Format.BIF,
        "BIF: conditional probabilities, rows matched by state name",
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

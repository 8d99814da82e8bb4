package org.lfis.model.internal.io.factor;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.factor.Network.Variable;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;

/** Reads Bayesian networks in BIF. Rows are matched by their parents' state names, not by order. */
public final class BifReader {
  private static final Pattern ROW_END = Pattern.compile("\\)[\\s,]*+[-+.\\d][^()\\[\\]]*+$");

  private final Source source;
  private final BifTokens tokens;
  private final Network network;

  private BifReader(Source source) {
    this.source = source;
    tokens = new BifTokens(source);
    network = new Network(source);
  }

  public static Contents read(Source source, Hints options) throws BadFile {
    BifReader reader = new BifReader(source);
    reader.readBlocks();
    return reader.network.toFile(
        Format.BIF, "BIF: conditional probabilities, rows matched by state name", options);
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
          if (!network.names().isEmpty() || ++titles > Limits.TITLE_LINES) {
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
    network.declare(line, name, states);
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
        BifNames.split(tokens.textBefore("{}"), names -> names.size() == declared);
    tokens.expect('}');
    if (states.size() != declared) {
      throw tokens.error(declared + " states are declared, but " + states.size() + " are named");
    }
    tokens.accept(';');
    return List.copyOf(states);
  }

  private void readProbability() throws BadFile {
    tokens.expect('(');

    String list = tokens.textBefore("{};");
    if (!list.endsWith(")")) {
      throw tokens.error("expected the variables of a probability block, and then ')' and '{'");
    }
    List<String> names =
        BifNames.split(
            list.substring(0, list.length() - 1).replace('|', ','), network.names()::containsAll);
    Table table = new Table(network.family(tokens.line(), names));
    tokens.expect('{');
    table.readBody();
  }

  /** One conditional table, over the parents and then the child. */
  private final class Table {
    private final Variable child;
    private final List<Variable> parents;
    private final int line = tokens.line();

    private final int width;
    private final int rows;
    private final boolean intervals;
    private final double[] energies;
    private final BitSet filled = new BitSet();

    Table(List<Variable> family) throws BadFile {
      child = family.get(0);
      parents = family.subList(1, family.size());
      energies = network.newTable(line, family);
      width = child.states().size();
      rows = energies.length / width;
      intervals =
          parents.stream().anyMatch(parent -> String.join("", parent.states()).contains(";"));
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
      // The semicolon of a state such as [0;10[ does not end the row.
      for (int more = 0;
          intervals && more < parents.size() && !ROW_END.matcher(text).find();
          more++) {
        text += ";" + tokens.textBefore("{};");
        tokens.expect(';');
      }
      int close = text.lastIndexOf(')');
      if (close < 0) {
        throw tokens.error("expected ')' after the states of this row");
      }
      int row =
          rowOf(BifNames.split(text.substring(0, close), names -> names.size() == parents.size()));
      fill(
          row,
          network.energies(
              tokens.line(),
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
      List<String> words = tokens.words("a probability", ';');
      return network.energies(tokens.line(), words, count);
    }

    private void fill(int row, double[] values) throws BadFile {
      if (filled.get(row)) {
        throw tokens.error("this row of " + Source.quote(child.name()) + " was given before");
      }
      filled.set(row);
      System.arraycopy(values, 0, energies, row * width, width);
      network.checkSums(tokens.line(), child, values);
    }
  }
}

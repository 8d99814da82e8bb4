package org.lfis.model.internal.io.factor;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Labels;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.contents.Remarks;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;

/**
 * Reads the Potts model of a protein family: lines {@code J i j a b value} and {@code h i a value}.
 */
public final class DcaReader {
  private static final int MOST_VALUES = 1000;

  private final Source source;

  /** Each value's place. They are sorted, which puts the gap first. */
  private final Map<String, Integer> letters = new TreeMap<>();

  /** By its two sites, the lower first and twice for a field. NaN marks what is not listed. */
  private final Map<Long, double[]> tables = new TreeMap<>();

  private int sites;
  private int values;

  private DcaReader(Source source) {
    this.source = source;
  }

  public static boolean fits(Source source) throws BadFile {
    Rows rows = new Rows(source);
    for (int line = 0; line <= Limits.TITLE_LINES && rows.next(); line++) {
      if (arity(rows) > 0 && Numbers.isIndex(rows.peek(1)) && rows.looksNumeric(rows.size() - 1)) {
        return true;
      }
    }
    return false;
  }

  /** 0 for a line that is no term. */
  private static int arity(Rows rows) {
    return rows.size() == 6 && rows.is(0, "J") ? 2 : rows.size() == 4 && rows.is(0, "h") ? 1 : 0;
  }

  public static Contents read(Source source, Hints options) throws BadFile {
    DcaReader reader = new DcaReader(source);
    int firstLine = reader.readSizes();
    for (Rows rows = new Rows(source); rows.next(); ) {
      if (rows.line() >= firstLine) {
        reader.readTerm(rows);
      }
    }
    return reader.toFile(options);
  }

  /** Finds the sites and the alphabet, and returns the line of the first term. */
  private int readSizes() throws BadFile {
    Rows rows =
        new Rows(source).onComment((comment, line) -> Remarks.forbidOffset(source, comment, line));
    int firstLine = 0;
    while (rows.next()) {
      int arity = arity(rows);
      if (firstLine == 0
          && !rows.is(0, "J")
          && !rows.is(0, "h")
          && rows.isTitle()
          && rows.skipTitle()) {
        continue;
      }
      rows.requireNoGap();
      if (arity == 0) {
        throw rows.error("expected 'J i j a b value' or 'h i a value', not " + rows.quoted());
      }
      firstLine = firstLine == 0 ? rows.line() : firstLine;
      for (int at = 1; at <= arity; at++) {
        sites = Math.max(sites, 1 + rows.integer(at, "a site", 0, Limits.VARIABLES - 1));
        if (Double.isNaN(rows.peek(arity + at))) {
          letters.put(source.checkedName(rows.field(arity + at), rows.line()), 0);
        } else {
          values = Math.max(values, 1 + rows.integer(arity + at, "a value", 0, MOST_VALUES - 1));
        }
      }
      if ((values > 0 && !letters.isEmpty()) || letters.size() > MOST_VALUES) {
        throw rows.error(
            "the values must be all numbers or all letters, and " + MOST_VALUES + " at most");
      }
    }
    if (firstLine == 0) {
      throw source.error("holds no term");
    }
    source.requireVariables(rows.line(), sites);
    for (Map.Entry<String, Integer> letter : letters.entrySet()) {
      letter.setValue(values++);
    }
    Labels.warnOfLookalikes(source, letters.keySet());
    return firstLine;
  }

  private int value(Rows rows, int cell) {
    return letters.isEmpty()
        ? (int) rows.peek(cell)
        : requireNonNull(letters.get(rows.field(cell)));
  }

  private void readTerm(Rows rows) throws BadFile {
    int arity = arity(rows);
    int i = (int) rows.peek(1);
    int j = (int) rows.peek(arity);
    if (arity == 2 && i == j) {
      throw rows.error("a coupling joins site " + i + " to itself");
    }
    long key = (long) Math.min(i, j) * sites + Math.max(i, j);
    double[] table = tables.get(key);
    if (table == null) {
      source.requireHeap(
          rows.line(), 2L * Double.BYTES * values * values * tables.size(), "the tables");
      table = new double[arity == 2 ? values * values : values];
      Arrays.fill(table, Double.NaN);
      tables.put(key, table);
    }
    int a = value(rows, arity + 1);
    int b = value(rows, 2 * arity);
    int entry = i == j ? a : i < j ? a * values + b : b * values + a;
    if (!Double.isNaN(table[entry])) {
      throw rows.error("this term was listed before; each pair of sites comes in one order only");
    }
    table[entry] = 0 - rows.coefficient(2 * arity + 1);
  }

  private Contents toFile(Hints options) {
    int[] sizes = new int[sites];
    Arrays.fill(sizes, values);
    FactorGraph.Builder graph = FactorGraph.builder(sizes);
    tables.forEach(
        (key, table) ->
            graph.addEnergies(
                IntStream.of((int) (key / sites), (int) (key % sites)).distinct().toArray(),
                Arrays.stream(table).map(energy -> Double.isNaN(energy) ? 0 : energy).toArray()));
    return Tables.file(
        source,
        options,
        Format.DCA,
        "Potts model of a family: each table is exp(J) or exp(h), unlisted terms are 0",
        graph.build(),
        new Names(
            Names.counted(sites, 0).labels(),
            List.of(),
            Collections.nCopies(letters.isEmpty() ? 0 : sites, List.copyOf(letters.keySet()))));
  }
}

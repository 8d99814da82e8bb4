package org.lfis.model.internal.io.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;

/** Reads libDAI's .fg files, whose tables are sparse and run with the first variable fastest. */
public final class LibdaiReader {
  private final Source source;
  private final Tokens tokens;
  private final SortedMap<Integer, Integer> domainSizes = new TreeMap<>();
  private final List<int[]> scopes = new ArrayList<>();
  private final List<double[]> tables = new ArrayList<>();
  private long entries;
  private boolean warnedOfRepeat;

  private LibdaiReader(Source source) throws BadFile {
    this.source = source;
    tokens = new Tokens(source);
  }

  public static Contents read(Source source, Hints options) throws BadFile {
    return new LibdaiReader(source).read(options);
  }

  private Contents read(Hints options) throws BadFile {
    for (int left = tokens.count("the factor count", Integer.MAX_VALUE); left > 0; left--) {
      readTable(readScope());
    }
    tokens.expectEnd();
    int[] labels = domainSizes.keySet().stream().mapToInt(label -> label).toArray();
    FactorGraph.Builder graph =
        FactorGraph.builder(domainSizes.values().stream().mapToInt(size -> size).toArray());
    for (int factor = 0; factor < scopes.size(); factor++) {
      int[] listed = scopes.get(factor);
      // Reversing the scope turns first-fastest into last-fastest.
      int[] scope = new int[listed.length];
      Arrays.setAll(scope, at -> Arrays.binarySearch(labels, listed[listed.length - 1 - at]));
      graph.addEnergies(scope, tables.get(factor));
    }
    return Tables.file(
        source,
        options,
        Format.LIBDAI,
        "libDAI: plain weights, the first variable changes fastest, unlisted entries are 0",
        graph.build(),
        Names.numbered(labels.length, variable -> labels[variable]));
  }

  /** Returns the size of the scope's table. */
  private int readScope() throws BadFile {
    int[] labels = new int[tokens.count("a factor's arity", Limits.ARITY)];
    for (int position = 0; position < labels.length; position++) {
      labels[position] = tokens.integer("a variable label", 0, Integer.MAX_VALUE);
    }
    Tables.checkDistinct(source, tokens.line(), labels);
    int[] sizes = new int[labels.length];
    for (int position = 0; position < labels.length; position++) {
      int size = tokens.integer("a domain size", 1, Limits.DOMAIN_SIZE);
      Integer earlier = domainSizes.put(labels[position], size);
      if (earlier != null && earlier != size) {
        throw tokens.error(
            "variable "
                + labels[position]
                + " has "
                + size
                + " values here but "
                + earlier
                + " earlier");
      }
      sizes[position] = size;
    }
    scopes.add(labels);
    return Tables.size(source, tokens.line(), sizes);
  }

  private void readTable(int size) throws BadFile {
    entries += size;
    source.requireHeap(tokens.line(), 2 * Double.BYTES * entries, "the tables");
    double[] energies = new double[size];
    Arrays.fill(energies, Double.POSITIVE_INFINITY);
    BitSet listed = new BitSet();
    for (int left = tokens.count("a table's entry count", Integer.MAX_VALUE); left > 0; left--) {
      int index = tokens.integer("a table index", 0, size - 1);
      if (listed.get(index) && !warnedOfRepeat) {
        source.warn(tokens.line(), "a table index is repeated; the last value holds, as in libDAI");
        warnedOfRepeat = true;
      }
      listed.set(index);
      energies[index] = tokens.energyOfWeight();
    }
    tables.add(energies);
  }
}

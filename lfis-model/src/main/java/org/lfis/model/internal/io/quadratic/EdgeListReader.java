package org.lfis.model.internal.io.quadratic;

import java.util.stream.IntStream;
import org.lfis.model.Model;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Layout;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.contents.Objective;
import org.lfis.model.internal.io.contents.Remarks;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;
import org.lfis.model.io.Vartype;

/** Reads rudy and BiqMac files, which share a layout: {@code n m}, then m lines {@code i j w}. */
public final class EdgeListReader {
  private static final String ASK = "; pass --format rudy (max-cut) or --format biqmac (QUBO)";

  private static final String FROM_ZERO =
      "an index is 0, but an edge list counts from 1, after a line with its numbers of vertices and"
          + " edges; add 1 to each index, or keep only lines 'i j weight' and pass --vartype";

  private EdgeListReader() {}

  public static Contents read(Source source, Layout layout, Hints options) throws BadFile {
    Rows rows = new Rows(source);
    Remarks remarks = new Remarks(source);
    rows.onComment(remarks::read);
    if (!rows.nextAfterTitles() || !isHeader(rows)) {
      throw rows.error("expected a header with the numbers of variables and of entries");
    }
    rows.requireNoGap();
    int header = rows.line();
    if (rows.peek(0) == 0 && rows.peek(1) != 0) {
      throw rows.error(FROM_ZERO);
    }
    if (layout.format() == Format.QPBO && (rows.peek(0) < 0 || rows.peek(1) < 0)) {
      throw rows.error(
          "toulbar2's negative counts, for spins or for a maximum, are not read; write the model as COO");
    }
    int variables = rows.integer(0, "the variable count", 0, Limits.VARIABLES);
    int declared = rows.integer(1, "the entry count", 0, Integer.MAX_VALUE);
    source.requireVariables(header, variables);
    if (rows.size() == 3) {
      source.warn(header, "ignored " + Source.quote(rows.field(2)) + " in the header");
    }
    Terms terms = new Terms(source);
    boolean more = rows.nextAfterTitles();
    boolean unweighted = rows.size() == 2 && layout.format() == Format.RUDY;
    for (; more; more = rows.next()) {
      if (rows.size() > 1 && (rows.plainIndex(0) == 0 || rows.plainIndex(1) == 0)) {
        throw rows.error(FROM_ZERO);
      }
      if (unweighted) {
        addEdge(rows, terms, variables);
      } else {
        terms.addRow(rows, 1, variables);
      }
    }
    if (terms.size() != declared) {
      throw source.error(
          header, "the header declares " + declared + " entries, but the file has " + terms.size());
    }
    Names names = Names.counted(variables, 1);
    Format format = unweighted ? Format.RUDY : checked(source, layout, terms);
    return format == Format.RUDY
        ? cut(source, terms, names, remarks, options)
        : qubo(source, format, terms, names, remarks, options);
  }

  private static void addEdge(Rows rows, Terms terms, int vertices) throws BadFile {
    rows.requireNoGap();
    if (rows.size() != 2) {
      throw rows.error(
          "the first edge has no weight, so expected two vertices, not " + rows.quoted());
    }
    if (Math.max(rows.peek(0), rows.peek(1)) > vertices) {
      throw rows.error(
          "this edge lies outside the "
              + vertices
              + " vertices of the first line; an edge list starts with its numbers of vertices and edges");
    }
    terms.add(
        rows.integer(0, "a vertex", 1, vertices) - 1,
        rows.integer(1, "a vertex", 1, vertices) - 1,
        1,
        rows.line());
  }

  /** Some copies of Gset graphs have a word after the two counts. */
  private static boolean isHeader(Rows rows) {
    return rows.size() == 2
        || (rows.size() == 3 && !rows.looksNumeric(2) && rows.field(2).matches("\\p{Alpha}+"));
  }

  /** A graph has no loops, and a BiqMac matrix keeps to one triangle. */
  private static Format checked(Source source, Layout layout, Terms terms) throws BadFile {
    Format seen = terms.linearCount() == 0 ? Format.RUDY : Format.BIQMAC;
    if (layout.sign() == Layout.Sign.STATED || seen == layout.format()) {
      return layout.format();
    }
    if (seen == Format.RUDY) {
      throw source.error("is named like a BiqMac QUBO but has no diagonal, like a graph" + ASK);
    }
    boolean upper =
        IntStream.range(0, terms.size()).anyMatch(t -> terms.first(t) < terms.second(t));
    boolean lower =
        IntStream.range(0, terms.size()).anyMatch(t -> terms.first(t) > terms.second(t));
    if ((upper && lower) || layout.sign() == Layout.Sign.NAMED) {
      throw source.error("is either a graph with loops or a BiqMac matrix" + ASK);
    }
    return seen;
  }

  private static Contents cut(
      Source source, Terms terms, Names names, Remarks remarks, Hints options) throws BadFile {
    Terms.checkVartype(source, Vartype.SPIN, options);
    if (remarks.offset() != 0) {
      throw source.error(
          "states an offset, which a max-cut graph does not have; for a QUBO pass --format biqmac");
    }
    double total = 0;
    for (int term = 0; term < terms.size(); term++) {
      if (terms.first(term) == terms.second(term)) {
        terms.setWeight(term, 0);
      }
      total += terms.weight(term);
    }
    if (terms.linearCount() > 0) {
      source.warn("loops can never be cut, so " + terms.linearCount() + " were left out");
    }
    Model model = terms.toModel(names.labels().size(), Vartype.SPIN, 0, 1);
    int repeated = terms.repeatedLine(model);
    if (repeated > 0) {
      source.warn(repeated, "this edge was listed before; the weights of repeated edges add");
    }
    return new Contents(
        model,
        Format.RUDY,
        "rudy max-cut: each edge once; spins -1, +1; E = sum of w*s*s, cut = (sum of w - E)/2",
        source.warnings(),
        names,
        Vartype.SPIN,
        new Objective("cut", total / 2, -0.5));
  }

  private static Contents qubo(
      Source source, Format format, Terms terms, Names names, Remarks remarks, Hints options)
      throws BadFile {
    for (int term = 0; term < terms.size(); term++) {
      if (terms.first(term) != terms.second(term)) {
        terms.setWeight(term, 2 * terms.weight(term));
      }
    }
    String layout =
        "BiqMac: x'Qx from one triangle, so an off-diagonal entry counts twice"
            + remarks.offsetNote();
    Contents file = terms.toFile(format, layout, names, Vartype.BINARY, remarks.offset(), options);
    int repeated = terms.repeatedLine(file.model());
    if (repeated > 0) {
      throw source.error(repeated, "this entry was listed before; BiqMac lists one triangle, once");
    }
    return file;
  }
}

package org.lfis.model.internal.io;

import org.jspecify.annotations.Nullable;
import org.lfis.model.io.Format;
import org.lfis.model.io.Vartype;

/** Reads dimod COO and qbsolv files together, because many files carry the marks of both. */
final class CooReader {
  /** qbsolv's {@code p qubo} line. */
  private record Program(int line, int variables, int linear, int couplers) {}

  private final Source source;
  private final Hints options;
  private final Terms terms;
  private @Nullable Program program;
  private final Remarks remarks;

  private CooReader(Source source, Hints options) {
    this.source = source;
    this.options = options;
    terms = new Terms(source);
    remarks = new Remarks(source);
  }

  static Contents read(Source source, Hints options) throws BadFile {
    CooReader reader = new CooReader(source, options);
    reader.readLines();
    return reader.isQbsolv() ? reader.qbsolv() : reader.coo();
  }

  private void readLines() throws BadFile {
    Rows rows = new Rows(source);
    rows.onComment(remarks::read);
    while (terms.size() == 0 ? rows.nextAfterTitles() : rows.next()) {
      if (terms.size() == 0 && program == null && rows.isProgram("qubo")) {
        program = readProgram(rows);
      } else {
        terms.addRow(rows, 0, Integer.MAX_VALUE);
      }
    }
  }

  private static Program readProgram(Rows rows) throws BadFile {
    if (rows.size() != 6 || !(rows.is(2, "0") || rows.is(2, "unconstrained"))) {
      throw rows.error("expected 'p qubo 0 maxNodes nNodes nCouplers', not " + rows.quoted());
    }
    return new Program(
        rows.line(),
        rows.integer(3, "maxNodes", 0, Limits.VARIABLES),
        rows.integer(4, "nNodes", 0, Integer.MAX_VALUE),
        rows.integer(5, "nCouplers", 0, Integer.MAX_VALUE));
  }

  /** Only COO has a vartype, so one that is given outranks a p line that does not fit. */
  private boolean isQbsolv() {
    if (options.format() != null) {
      return options.format() == Format.QBSOLV;
    }
    return program != null
        && remarks.vartype() == null
        && (options.vartype() == null || fits(program));
  }

  private boolean fits(Program header) {
    return header.linear() == terms.linearCount()
        && header.couplers() == terms.size() - terms.linearCount();
  }

  private String misfit(Program header) {
    return "the p line declares "
        + header.linear()
        + " diagonal entries and "
        + header.couplers()
        + " couplers, but the file has "
        + terms.linearCount()
        + " and "
        + (terms.size() - terms.linearCount());
  }

  private Contents qbsolv() throws BadFile {
    if (program == null) {
      throw source.error("a qbsolv file needs a 'p qubo' line before its entries");
    }
    if (!fits(program)) {
      throw source.error(program.line(), misfit(program));
    }
    if (remarks.vartype() == Vartype.SPIN) {
      throw source.error("states the vartype SPIN, which qbsolv does not have; pass --format coo");
    }
    int variables = program.variables();
    source.requireVariables(program.line(), variables);
    for (int term = 0; term < terms.size(); term++) {
      if (terms.first(term) > terms.second(term)) {
        throw source.error(terms.line(term), "qbsolv lists a coupler with the lower index first");
      }
      if (terms.second(term) >= variables) {
        throw source.error(
            terms.line(term),
            "index " + terms.second(term) + " is outside the range 0 to " + (variables - 1));
      }
    }
    String layout = "qbsolv: a coupler counts once" + remarks.offsetNote();
    Contents file =
        terms.toFile(
            Format.QBSOLV,
            layout,
            Names.counted(variables, 0),
            Vartype.BINARY,
            remarks.offset(),
            options);
    int repeated = terms.repeatedLine(file.model());
    if (repeated > 0) {
      throw source.error(repeated, "this entry was listed before, which qbsolv's format forbids");
    }
    return file;
  }

  private Contents coo() throws BadFile {
    Vartype vartype = remarks.requireVartype(options);
    int[] labels = terms.rankLabels();
    if (program != null) {
      source.warn(
          program.line(),
          (fits(program)
                  ? "the p line declares " + program.variables() + " variables"
                  : misfit(program) + ", so it may be cut short")
              + "; as a vartype is given, it is read as dimod COO with the "
              + labels.length
              + " variables that appear");
    }
    return terms.toFile(
        Format.COO,
        "dimod COO: each line counts once, u = v is linear, repeats add" + remarks.offsetNote(),
        Names.numbered(labels.length, variable -> labels[variable]),
        vartype,
        remarks.offset(),
        options);
  }
}

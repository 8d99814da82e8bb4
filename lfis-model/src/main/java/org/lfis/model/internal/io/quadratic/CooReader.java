package org.lfis.model.internal.io.quadratic;

import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Labels;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.contents.Remarks;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;
import org.lfis.model.io.Vartype;

/** Reads dimod COO and qbsolv files together, because many files carry the marks of both. */
public final class CooReader {
  /** qbsolv's {@code p qubo} line. */
  private record Program(int line, int variables, int linear, int couplers) {}

  private final Source source;
  private final Hints options;
  private final Terms terms;

  private final Remarks remarks;

  private CooReader(Source source, Hints options) {
    this.source = source;
    this.options = options;
    terms = new Terms(source);
    remarks = new Remarks(source);
  }

  public static Contents read(Source source, Hints options) throws BadFile {
    CooReader reader = new CooReader(source, options);
    if (!hasProgram(source)) {
      if (options.format() == Format.QBSOLV) {
        throw source.error("a qbsolv file needs a 'p qubo' line before its entries");
      }
      return reader.coo(CooLines.read(source, reader.terms, reader.remarks));
    }
    Program program = reader.readProgramAndTerms();
    return reader.isQbsolv(program) ? reader.qbsolv(program) : reader.cooDespite(program);
  }

  private static boolean hasProgram(Source source) throws BadFile {
    Rows rows = Rows.ofProgram(source);
    for (int line = 0; line <= Limits.TITLE_LINES && rows.next(); line++) {
      if (rows.isProgram("qubo")) {
        return true;
      }
    }
    return false;
  }

  private Program readProgramAndTerms() throws BadFile {
    Rows rows = Rows.ofProgram(source).onComment(remarks::read);
    rows.nextAfterTitles();
    Program program = readProgram(rows);
    while (terms.size() == 0 ? rows.nextAfterTitles() : rows.next()) {
      terms.addRow(rows, 0, Integer.MAX_VALUE);
    }
    return program;
  }

  private static Program readProgram(Rows rows) throws BadFile {
    if (rows.size() != 6 || !rows.isProgram("qubo")) {
      throw rows.error(
          "expected 'p qubo TOPOLOGY maxNodes nNodes nCouplers', not " + rows.quoted());
    }
    return new Program(
        rows.line(),
        rows.integer(3, "maxNodes", 0, Limits.VARIABLES),
        rows.integer(4, "nNodes", 0, Integer.MAX_VALUE),
        rows.integer(5, "nCouplers", 0, Integer.MAX_VALUE));
  }

  /** Only COO has a vartype, so one that is given outranks a p line that does not fit. */
  private boolean isQbsolv(Program program) {
    if (options.format() != null) {
      return options.format() == Format.QBSOLV;
    }
    return remarks.vartype() == null && (options.vartype() == null || fits(program));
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

  private Contents qbsolv(Program program) throws BadFile {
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

  private Contents cooDespite(Program program) throws BadFile {
    Names names = terms.rank(new Labels(source));
    source.warn(
        program.line(),
        (fits(program)
                ? "the p line declares " + program.variables() + " variables"
                : misfit(program) + ", so it may be cut short")
            + "; as a vartype is given, it is read as dimod COO with the "
            + names.labels().size()
            + " variables that appear");
    return coo(names);
  }

  private Contents coo(Names names) throws BadFile {
    return terms.toFile(
        Format.COO,
        "dimod COO: each line counts once, u = v is linear, repeats add" + remarks.offsetNote(),
        names,
        remarks.requireVartype(options),
        remarks.offset(),
        options);
  }
}

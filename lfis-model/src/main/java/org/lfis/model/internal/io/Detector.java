package org.lfis.model.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lfis.model.internal.io.clause.DimacsReader;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Layout;
import org.lfis.model.internal.io.contents.Remarks;
import org.lfis.model.internal.io.factor.BifTokens;
import org.lfis.model.internal.io.factor.DcaReader;
import org.lfis.model.internal.io.factor.XmlBifReader;
import org.lfis.model.internal.io.quadratic.JsonCursor;
import org.lfis.model.internal.io.quadratic.MatrixMarketReader;
import org.lfis.model.internal.io.quadratic.PolynomialReader;
import org.lfis.model.internal.io.table.Head;
import org.lfis.model.internal.io.table.TermColumns;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;

/**
 * The one place that decides a file's format. What the file declares comes first: a keyword, then
 * its name, its comments and its header. The shape of its lines decides only what they leave open.
 * {@link Format#COO} stands for qbsolv too, as many files carry the marks of both.
 */
final class Detector {
  private static final Map<String, Format> BY_NAME =
      Map.of(
          "uai",
          Format.UAI,
          "lg",
          Format.LG,
          "fg",
          Format.LIBDAI,
          "cnf",
          Format.CNF,
          "wcnf",
          Format.WCNF,
          "poly",
          Format.POLYNOMIAL,
          "mtx",
          Format.MTX,
          "dca",
          Format.DCA,
          "coo",
          Format.COO);

  /** These names tell apart the meanings of {@code n m} and lines of {@code i j w}. */
  private static final Map<String, Layout> EDGE_LISTS =
      Map.of(
          "qs", new Layout(Format.BIQMAC, Layout.Sign.STATED),
          "qpbo", new Layout(Format.QPBO, Layout.Sign.STATED),
          "sparse", new Layout(Format.BIQMAC, Layout.Sign.NAMED),
          "rudy", new Layout(Format.RUDY, Layout.Sign.NAMED),
          "rud", new Layout(Format.RUDY, Layout.Sign.NAMED),
          "mc", new Layout(Format.RUDY, Layout.Sign.NAMED),
          "gset", new Layout(Format.RUDY, Layout.Sign.NAMED));

  private final Source source;
  private final Hints options;
  private final List<String> comments = new ArrayList<>();

  private Detector(Source source, Hints options) {
    this.source = source;
    this.options = options;
  }

  static Layout detect(Source source, Hints options) throws BadFile {
    return options.format() != null
        ? stated(options.format())
        : new Detector(source, options).detect();
  }

  private static Layout stated(Format format) {
    return new Layout(format, Layout.Sign.STATED);
  }

  private Layout detect() throws BadFile {
    Format named = BY_NAME.get(source.extension());
    Format keyword = byKeyword();
    if (keyword == Format.CNF && named == Format.WCNF) {
      throw source.error(
          "is named as MaxSAT, but its p line says cnf; pass --format cnf if every clause must hold, or --format wcnf");
    }
    if (keyword != null) {
      return stated(keyword == Format.UAI && named == Format.LG ? named : keyword);
    }
    Head head = Head.ofTerms(source);
    if (head.rows().isEmpty() && head.titles().isEmpty() && !statesVartype()) {
      throw source.error("is empty, or holds only comments");
    }
    if (named != null && named != Format.COO) {
      return new Layout(named, Layout.Sign.NAMED);
    }
    Format format = statesVartype() ? withVartype(head) : withoutVartype(head, named);
    if (format != Format.RUDY) {
      return new Layout(format, Layout.Sign.SHAPED);
    }
    return comments.stream().anyMatch(comment -> comment.contains("ObjectiveOffset"))
        ? stated(Format.BIQMAC)
        : EDGE_LISTS.getOrDefault(source.extension(), new Layout(format, Layout.Sign.SHAPED));
  }

  private @Nullable Format byKeyword() throws BadFile {
    BifTokens start = new BifTokens(source);
    if (start.accept('{') || start.accept('[')) {
      return json();
    }
    if (start.accept('<') && XmlBifReader.isMarked(source)) {
      return Format.XMLBIF;
    }
    Rows rows = Rows.ofProgram(source);
    for (int line = 0; line <= Limits.TITLE_LINES && rows.next(); line++) {
      if (rows.isProgram("qubo") || rows.isProgram("cnf") || rows.isProgram("wcnf")) {
        return rows.isProgram("qubo")
            ? Format.COO
            : rows.isProgram("cnf") ? Format.CNF : Format.WCNF;
      }
    }
    if (BifTokens.opensBlock(source)) {
      return Format.BIF;
    }
    rows = new Rows(source).onComment((comment, line) -> comments.add(comment));
    boolean more = rows.next();
    for (int titles = 0; more && titles < Limits.TITLE_LINES && rows.isTitle(); titles++) {
      more = rows.next();
    }
    if (more && rows.isUaiPreamble()) {
      return Format.UAI;
    }
    return comments.stream().anyMatch(MatrixMarketReader::isBanner) ? Format.MTX : null;
  }

  private Format json() throws BadFile {
    Set<String> keys = JsonCursor.keys(source);
    if (keys.contains("variable_ids") || keys.contains("variable_domain")) {
      return Format.BQPJSON;
    }
    if (keys.contains("variable_labels") || keys.contains("linear_biases")) {
      return Format.DIMOD_JSON;
    }
    throw source.error(
        "is JSON, but has neither dimod's variable_labels nor bqpjson's variable_ids");
  }

  private boolean statesVartype() {
    return comments.stream().anyMatch(Remarks::statesVartype);
  }

  /** A vartype comment is COO's, unless the lines cannot be. */
  private Format withVartype(Head head) throws BadFile {
    Optional<TermColumns> columns = TermColumns.of(head);
    if (options.matrix() != null && (columns.isEmpty() || head.hasRows(3))) {
      return Format.MATRIX;
    }
    boolean declared =
        columns.filter(terms -> terms.start() > 0 || terms.header().isPresent()).isPresent();
    return !declared && PolynomialReader.fits(head) ? Format.POLYNOMIAL : Format.COO;
  }

  private Format withoutVartype(Head head, @Nullable Format named) throws BadFile {
    if (options.vartype() == null && DimacsReader.isHeaderless(source)) {
      return Format.WCNF;
    }
    if (options.vartype() == null && DcaReader.fits(source)) {
      return Format.DCA;
    }
    if (options.matrix() != null) {
      return Format.MATRIX;
    }
    return Shape.of(source, head, named == Format.COO)
        .orElseThrow(
            () ->
                source.error(
                    head.rows().isEmpty() ? 1 : head.rows().get(0).number(),
                    "this is no model format that lfis knows ("
                        + Arrays.stream(Format.values())
                            .map(Format::id)
                            .collect(Collectors.joining(", "))
                        + "); if it is one, pass --format"));
  }
}

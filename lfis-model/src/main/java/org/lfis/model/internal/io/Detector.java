package org.lfis.model.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.lfis.model.io.Format;

/**
 * Tells formats apart by their first lines. {@link Format#RUDY} stands for BiqMac too, and {@link
 * Format#COO} for qbsolv: only the whole file parts those, so their readers decide.
 */
final class Detector {
  private static final int LINES_SAMPLED = 1000;

  private Detector() {}

  static Format detect(Source source, Hints options) throws BadFile {
    BifTokens start = new BifTokens(source);
    if (start.accept('{') || start.accept('[')) {
      return json(source);
    }
    Optional<Format> program = byProgramLine(source);
    if (program.isPresent()) {
      return program.get();
    }
    List<String> comments = new ArrayList<>();
    Rows rows = new Rows(source).onComment((comment, line) -> comments.add(comment));
    boolean more = rows.next();
    if (more && isBif(source)) {
      return Format.BIF;
    }
    for (int titles = 0; more && titles < Limits.TITLE_LINES && rows.isTitle(); titles++) {
      more = rows.next();
    }
    if (more && rows.isUaiPreamble()) {
      return Format.UAI;
    }
    if (comments.stream().anyMatch(MatrixMarketReader::isBanner)) {
      return Format.MTX;
    }
    if (source.plainName().endsWith(".poly")) {
      return Format.POLYNOMIAL;
    }
    if (comments.stream().anyMatch(Remarks::statesVartype)) {
      return withVartype(source, options);
    }
    if (!new Rows(source).commentsAre(Rows::isCommentAmongNames).next()) {
      throw source.error("is empty, or holds only comments");
    }
    if (source.plainName().endsWith(".wcnf")
        || (options.vartype() == null && DimacsReader.isHeaderless(source))) {
      return Format.WCNF;
    }
    return options.matrix() != null
        ? Format.MATRIX
        : Shapes.detect(source).orElseThrow(() -> unknown(source, rows.line()));
  }

  /** Only a file whose first lines are not all COO's is read to its end here. */
  private static Format withVartype(Source source, Hints options) throws BadFile {
    Rows rows = new Rows(source);
    while (rows.line() < LINES_SAMPLED && rows.next()) {
      if (rows.size() != 3 && !rows.isTitle()) {
        if (options.matrix() != null) {
          return Format.MATRIX;
        }
        return PolynomialReader.fits(source) ? Format.POLYNOMIAL : Format.COO;
      }
    }
    return Format.COO;
  }

  /** The format that a p line declares, if the file has one. */
  static Optional<Format> byProgramLine(Source source) throws BadFile {
    Rows rows = Rows.ofProgram(source);
    for (int line = 0; line <= Limits.TITLE_LINES && rows.next(); line++) {
      if (rows.isProgram("qubo")) {
        return Optional.of(Format.COO);
      }
      if (rows.isProgram("cnf") || rows.isProgram("wcnf")) {
        return Optional.of(rows.isProgram("cnf") ? Format.CNF : Format.WCNF);
      }
    }
    return Optional.empty();
  }

  private static Format json(Source source) throws BadFile {
    Set<String> keys = JsonCursor.readObject(source, (key, json) -> {});
    if (keys.contains("variable_ids") || keys.contains("variable_domain")) {
      return Format.BQPJSON;
    }
    if (keys.contains("variable_labels") || keys.contains("linear_biases")) {
      return Format.DIMOD_JSON;
    }
    throw source.error(
        "is JSON, but has neither dimod's variable_labels nor bqpjson's variable_ids");
  }

  /** Whether one of the first lines opens a network or variable block. */
  private static boolean isBif(Source source) {
    BifTokens tokens = new BifTokens(source);
    for (int line = 0; line <= Limits.TITLE_LINES && tokens.hasNext(); line++) {
      if (tokens.atBlock()) {
        return true;
      }
      tokens.skipPast("\n");
    }
    return false;
  }

  private static BadFile unknown(Source source, int line) {
    return source.error(
        line,
        "this is no model format that lfis knows ("
            + Arrays.stream(Format.values()).map(Format::id).collect(Collectors.joining(", "))
            + "); if it is one, pass --format");
  }
}

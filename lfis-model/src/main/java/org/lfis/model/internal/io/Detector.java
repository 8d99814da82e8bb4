package org.lfis.model.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lfis.model.io.Format;

/**
 * Tells formats apart by their first lines. {@link Format#RUDY} stands for BiqMac too, and {@link
 * Format#COO} for qbsolv: only the whole file parts those, so their readers decide.
 */
final class Detector {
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
    Rows rows = new Rows(source);
    AtomicBoolean statesVartype = new AtomicBoolean();
    rows.onComment(
        (comment, line) -> statesVartype.compareAndSet(false, Remarks.statesVartype(comment)));
    boolean more = rows.next();
    if (!more && !statesVartype.get()) {
      throw source.error("is empty, or holds only comments");
    }
    if (more && isBif(source)) {
      return Format.BIF;
    }
    boolean indexed = false;
    for (int titles = 0; more && titles < Limits.TITLE_LINES && rows.isTitle(); titles++) {
      indexed = rows.headsNamedRows();
      more = rows.next();
    }
    if (more && rows.isUaiPreamble()) {
      return Format.UAI;
    }
    if (source.plainName().endsWith(".poly")) {
      return Format.POLYNOMIAL;
    }
    if (statesVartype.get()) {
      return isAllTriples(source) || !PolynomialReader.fits(source)
          ? Format.COO
          : Format.POLYNOMIAL;
    }
    if (source.plainName().endsWith(".wcnf")
        || (options.vartype() == null && DimacsReader.isHeaderless(source))) {
      return Format.WCNF;
    }
    if (!more || (rows.isTitle() && !indexed)) {
      throw unknown(source, rows.line());
    }
    if (options.matrix() != null || indexed || rows.headsNamedRows() || !rows.looksNumeric(0)) {
      return rows.looksNumeric(0) || rows.line() > 1 ? Format.MATRIX : Format.COO;
    }
    return byShape(source, rows);
  }

  private static Optional<Format> byProgramLine(Source source) throws BadFile {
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

  /** Looks at the first lines only, so that a large COO file is not read twice. */
  private static boolean isAllTriples(Source source) throws BadFile {
    Rows rows = new Rows(source);
    for (int line = 0; line < 1000 && rows.next(); line++) {
      if (rows.size() != 3) {
        return false;
      }
    }
    return true;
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

  private static Format byShape(Source source, Rows rows) throws BadFile {
    if (EdgeListReader.isHeader(rows)) {
      boolean counts = isIndex(rows.peek(0)) && isIndex(rows.peek(1));
      if (!rows.next()) {
        return Format.RUDY;
      }
      // A 2 by 2 matrix has two numbers in its second line too, and then ends.
      boolean square = rows.size() == 2 && !rows.next();
      return square || (!counts && rows.size() != 3) ? Format.MATRIX : Format.RUDY;
    }
    if (rows.size() == 1) {
      return rows.peek(0) == 0 || rows.next() ? Format.LIBDAI : Format.MATRIX;
    }
    if (rows.size() == 3) {
      return threeColumns(source, rows);
    }
    int width = rows.size();
    return rows.next() && rows.size() == 3 && width < 6 ? Format.COO : Format.MATRIX;
  }

  /** Three lines of three numbers can be COO terms or a matrix. */
  private static Format threeColumns(Source source, Rows rows) throws BadFile {
    List<double[]> lines = new ArrayList<>();
    do {
      if (rows.size() != 3 || lines.size() == 3) {
        return Format.COO;
      }
      lines.add(IntStream.range(0, 3).mapToDouble(rows::peek).toArray());
    } while (rows.next());
    if (lines.size() < 3) {
      return Format.COO;
    }
    double[] above = {lines.get(0)[1], lines.get(0)[2], lines.get(1)[2]};
    double[] below = {lines.get(1)[0], lines.get(2)[0], lines.get(2)[1]};
    boolean likeMatrix =
        Arrays.equals(above, below)
            || Arrays.equals(above, new double[3])
            || Arrays.equals(below, new double[3]);
    boolean likeTerms = lines.stream().allMatch(line -> isIndex(line[0]) && isIndex(line[1]));
    if (likeTerms == likeMatrix) {
      if (likeTerms) {
        throw source.error(
            "is either three COO terms or a 3 by 3 matrix; pass --format coo or --format matrix");
      }
      throw source.error(
          rows.line(),
          "as COO it has an index that is negative or not whole; if it is a 3 by 3 matrix, pass"
              + " --format matrix");
    }
    return likeTerms ? Format.COO : Format.MATRIX;
  }

  private static boolean isIndex(double value) {
    return value >= 0 && value == Math.rint(value);
  }

  private static BadFile unknown(Source source, int line) {
    return source.error(
        line,
        "this is no model format that lfis knows ("
            + Arrays.stream(Format.values()).map(Format::id).collect(Collectors.joining(", "))
            + "); if it is one, pass --format");
  }
}

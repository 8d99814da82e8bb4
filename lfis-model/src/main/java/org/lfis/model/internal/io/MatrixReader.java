package org.lfis.model.internal.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.model.io.Format;
import org.lfis.model.io.MatrixMeaning;
import org.lfis.model.io.Vartype;

/** Reads a square coupling matrix, with or without names for its columns and rows. */
final class MatrixReader {
  private static final double SYMMETRY_TOLERANCE = 1e-12;

  private final Source source;
  private final List<double[]> matrix = new ArrayList<>();
  private final List<Integer> lines = new ArrayList<>();
  private List<String> heading = List.of();

  private MatrixReader(Source source) {
    this.source = source;
  }

  static Contents read(Source source, Hints options) throws BadFile {
    MatrixReader reader = new MatrixReader(source);
    reader.readRows();
    return reader.toFile(options);
  }

  private void readRows() throws BadFile {
    Rows rows = new Rows(source);
    String headingText = "";
    int headingLine = 0;
    boolean more = rows.next();
    for (int skipped = 0; more && skipped < Limits.TITLE_LINES && isHeading(rows); skipped++) {
      warnOfTitle(headingLine, headingText);
      heading = rows.fields();
      headingText = rows.quoted();
      headingLine = rows.line();
      more = rows.next();
    }
    if (!more) {
      throw source.error("holds no matrix");
    }
    // Rows are named when the first one starts with the first column's name.
    int width = rows.size();
    int corner = heading.size() - (width - 1);
    boolean namedRows =
        width > 1
            && (corner == 0 || corner == 1)
            && rows.field(0).equals(heading.get(corner))
            && (corner == 0 || !rows.looksNumeric(0));
    int skip = namedRows ? 1 : 0;
    if (namedRows) {
      heading = heading.subList(corner, heading.size());
    } else if (heading.size() != width) {
      warnOfTitle(headingLine, headingText);
      heading = List.of();
    }
    if (new HashSet<>(heading).size() != heading.size()) {
      throw source.error(headingLine, "two columns have the same name");
    }
    for (; more; more = rows.next()) {
      if (rows.size() != width) {
        throw rows.error("this row has " + rows.size() + " cells, but the first has " + width);
      }
      if (namedRows
          && matrix.size() < heading.size()
          && !rows.field(0).equals(heading.get(matrix.size()))) {
        throw rows.error("the rows are not named in the order of the columns");
      }
      double[] row = new double[width - skip];
      for (int column = 0; column < row.length; column++) {
        row[column] = rows.coefficient(skip + column);
      }
      matrix.add(row);
      lines.add(rows.line());
    }
    checkSquare(width - skip);
  }

  private static boolean isHeading(Rows rows) {
    boolean namedRow = rows.size() == 2 && !rows.looksNumeric(0) && rows.looksNumeric(1);
    return rows.headsNamedRows() || (rows.isTitle() && !(namedRow && rows.line() > 1));
  }

  private void warnOfTitle(int line, String quoted) {
    if (line > 0) {
      source.warn(line, "skipped " + quoted + " as a title or header");
    }
  }

  private void checkSquare(int columns) throws BadFile {
    double[] top = matrix.get(0);
    if (matrix.size() == columns + 1 && IntStream.range(0, columns).allMatch(j -> top[j] == j)) {
      source.warn(lines.remove(0), "skipped the column numbers that pandas writes");
      matrix.remove(0);
    }
    if (matrix.size() != columns) {
      throw source.error(
          lines.get(lines.size() - 1),
          "a coupling matrix is square, but this has "
              + matrix.size()
              + " rows of "
              + columns
              + " numbers");
    }
  }

  private Contents toFile(Hints options) throws BadFile {
    int size = matrix.size();
    boolean upper = false;
    boolean lower = false;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        lower |= matrix.get(i)[j] != 0;
        upper |= matrix.get(j)[i] != 0;
      }
    }
    boolean full = upper && lower;
    List<String> missing = new ArrayList<>();
    if (full && options.matrix() == null) {
      missing.add(
          "--matrix once (symmetric, each pair counts once) or --matrix sum (both triangles count,"
              + " as in x'Ax)");
    }
    if (options.vartype() == null) {
      missing.add("--vartype spin or --vartype binary");
    }
    if (options.vartype() == null || !missing.isEmpty()) {
      throw source.error(
          "a matrix does not say what it means; pass " + String.join(", and ", missing));
    }
    boolean once = full && options.matrix() == MatrixMeaning.ONCE;
    Terms terms = terms(once);
    if (options.vartype() == Vartype.SPIN && terms.linearCount() > 0) {
      source.warn("the diagonal is read as the fields h, not as the constant that it is in s'As");
    }
    String pairs =
        once
            ? "symmetric, each pair counts once"
            : full ? "both triangles count" : "one triangle, each entry counts once";
    return terms.toFile(
        Format.MATRIX,
        "square matrix: " + pairs + ", the diagonal is linear",
        heading.isEmpty() ? Names.counted(size, 0) : Names.of(heading),
        options.vartype(),
        0,
        options);
  }

  private Terms terms(boolean once) throws BadFile {
    Terms terms = new Terms(source);
    for (int i = 0; i < matrix.size(); i++) {
      for (int j = 0; j <= i; j++) {
        double below = matrix.get(i)[j];
        double above = matrix.get(j)[i];
        if (once && Math.abs(above - below) > SYMMETRY_TOLERANCE * Math.abs(above)) {
          throw source.error(
              lines.get(i),
              "column "
                  + (j + 1)
                  + " differs from its mirror image, but --matrix once needs a symmetric matrix");
        }
        double weight = once || i == j ? above : above + below;
        if (weight != 0) {
          terms.add(j, i, weight, lines.get(i));
        }
      }
    }
    return terms;
  }
}

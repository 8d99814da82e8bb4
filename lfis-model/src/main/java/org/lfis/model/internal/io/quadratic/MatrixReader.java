package org.lfis.model.internal.io.quadratic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Remarks;
import org.lfis.model.internal.io.table.Head;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;

/** Reads a square coupling matrix, whole or as a triangle, with or without names. */
public final class MatrixReader {
  private static final int BELOW = 0;
  private static final int DIAGONAL = 1;

  /**
   * One row. A blank cell is NaN, and so is a first cell that is a word.
   *
   * @param paddedSize the number of cells with the blank ones at the end
   */
  private record Row(int line, String first, double[] cells, int paddedSize) {
    boolean isNamed() {
      return !first.isEmpty() && Double.isNaN(cells[0]) && !isMissing(first);
    }
  }

  private final Source source;
  private final Remarks remarks;
  private final MatrixNames names;
  private final List<Row> rows = new ArrayList<>();

  /** The fault of the first NA or NaN, which is none if they only mask a triangle. */
  private @Nullable BadFile missing;

  private MatrixReader(Source source) throws BadFile {
    this.source = source;
    remarks = new Remarks(source);
    Head head = Head.ofMatrix(source);
    for (Rows lines = head.cursor().onComment(remarks::read); head.nextRow(lines); ) {
      rows.add(readRow(head, lines));
    }
    if (rows.isEmpty()) {
      throw source.error(
          head.titles().isEmpty() ? "holds no matrix" : "holds a header but no matrix");
    }
    names =
        MatrixNames.of(
            source,
            head,
            rows.stream()
                .map(row -> new MatrixNames.First(row.line(), row.first(), row.isNamed()))
                .toList(),
            rows.stream().mapToInt(row -> row.cells().length).max().orElseThrow());
    for (int at = 0; at < rows.size(); at++) {
      Row row = rows.get(at);
      if (names.indexed()) {
        rows.set(
            at,
            new Row(
                row.line(),
                row.first(),
                Arrays.copyOfRange(row.cells(), 1, row.cells().length),
                row.paddedSize() - 1));
      } else if (row.isNamed()) {
        throw source.error(
            row.line(), "a coefficient must be a finite number, not " + Source.quote(row.first()));
      }
    }
  }

  public static Contents read(Source source, Hints options) throws BadFile {
    MatrixReader reader = new MatrixReader(source);
    reader.completeTriangle();
    reader.checkSquare();
    return reader.toFile(options);
  }

  private static boolean isMissing(String cell) {
    return cell.equals("NA") || cell.equalsIgnoreCase("nan");
  }

  private Row readRow(Head head, Rows lines) throws BadFile {
    double[] cells = new double[lines.size()];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = lines.peek(cell);
      if (Double.isNaN(cells[cell]) && isMissing(lines.field(cell))) {
        if (missing == null && !(cell == 0 && head.isHeading(lines.field(0)))) {
          missing = lines.badCoefficient(cell);
        }
      } else if (!lines.isEmpty(cell) && (cell > 0 || !Double.isNaN(cells[0]))) {
        cells[cell] = lines.coefficient(cell);
      }
    }
    return new Row(lines.line(), lines.field(0), cells, lines.paddedSize());
  }

  private boolean allRows(BiPredicate<Integer, double[]> holds) {
    return IntStream.range(0, rows.size()).allMatch(i -> holds.test(i, rows.get(i).cells()));
  }

  /** Puts back the wholly blank row of a strict triangle, or the blanks before a packed one. */
  private void completeTriangle() throws BadFile {
    int size = rows.size();
    Row top = rows.get(0);
    Row blank = new Row(top.line(), "", new double[0], size + 1);
    if (size > 1 && allRows((i, cells) -> cells.length == size - i && !Double.isNaN(cells[0]))) {
      for (int i = 0; i < size; i++) {
        double[] cells = new double[size];
        Arrays.fill(cells, Double.NaN);
        System.arraycopy(rows.get(i).cells(), 0, cells, i, size - i);
        rows.set(i, new Row(rows.get(i).line(), "", cells, size));
      }
    } else if (names.indexed()) {
      return;
    } else if (allRows(
        (i, cells) ->
            cells.length == size + 1 && Arrays.stream(cells, 0, i + 1).allMatch(Double::isNaN))) {
      rows.add(blank);
    } else if (allRows((i, cells) -> cells.length == i + 1)) {
      if (names.columns().size() == size + 1 && top.line() > names.headingLine() + 1) {
        rows.add(0, blank);
      } else if (names.columns().isEmpty() && size > 1 && top.paddedSize() > size) {
        throw source.error(
            top.line(), "this triangle may lack its diagonal; write the diagonal, or a header");
      }
    }
  }

  private void checkSquare() throws BadFile {
    int size = rows.size();
    boolean lower = allRows((i, cells) -> cells.length <= i + 1);
    Map<Integer, Long> widths =
        rows.stream()
            .collect(Collectors.groupingBy(this::width, TreeMap::new, Collectors.counting()));
    int usual =
        widths.containsKey(size) && lower
            ? size
            : Collections.max(widths.entrySet(), Map.Entry.comparingByValue()).getKey();
    for (Row row : rows) {
      if (!lower && width(row) != usual) {
        throw source.error(
            row.line(), "this row has " + width(row) + " cells, but others have " + usual);
      }
    }
    int columns = names.columns().isEmpty() ? (lower ? size : usual) : names.columns().size();
    if (columns != size || (!lower && usual != size)) {
      throw source.error(
          rows.get(size - 1).line(),
          "a coupling matrix is square, but this has "
              + size
              + " rows and "
              + (columns != size ? columns : usual)
              + " columns; any row names go in the first");
    }
  }

  /** Blank cells at the end count as far as the matrix reaches. */
  private int width(Row row) {
    return Math.max(row.cells().length, Math.min(row.paddedSize(), rows.size()));
  }

  private double cell(int row, int column) {
    double[] cells = rows.get(row).cells();
    return column < cells.length ? cells[column] : Double.NaN;
  }

  /** A blank is 0 where it fills a triangle or the diagonal, or where no cell says 0. */
  private void checkBlanks(int[] columnOf) throws BadFile {
    int[] blankLine = new int[3];
    boolean[] filled = new boolean[3];
    boolean[] zero = new boolean[3];
    for (int i = rows.size() - 1; i >= 0; i--) {
      for (int j = 0; j < columnOf.length; j++) {
        int region = DIAGONAL + Integer.signum(j - i);
        double value = cell(i, columnOf[j]);
        blankLine[region] = Double.isNaN(value) ? rows.get(i).line() : blankLine[region];
        filled[region] |= !Double.isNaN(value);
        zero[region] |= value == 0;
      }
    }
    for (int region = BELOW; region < filled.length; region++) {
      if (filled[region] && blankLine[region] > 0) {
        if (missing != null) {
          throw missing;
        }
        if (zero[region] || zero[BELOW] || zero[DIAGONAL + 1]) {
          throw source.error(
              blankLine[region], "a cell is empty, although others hold 0; fill it in");
        }
        source.warn(blankLine[region], "empty cells are read as 0");
      }
    }
  }

  private Contents toFile(Hints options) throws BadFile {
    int[] columnOf = names.columnOfRow(rows.size());
    checkBlanks(columnOf);
    Triangles triangles = new Triangles(source, options);
    for (int i = 0; i < columnOf.length; i++) {
      for (int j = 0; j <= i; j++) {
        double below = cell(i, columnOf[j]);
        double above = cell(j, columnOf[i]);
        triangles.add(
            i,
            j,
            Double.isNaN(below) ? 0 : below,
            Double.isNaN(above) ? 0 : above,
            rows.get(i).line());
      }
    }
    return triangles.toFile(Format.MATRIX, names.labels(columnOf), remarks);
  }
}

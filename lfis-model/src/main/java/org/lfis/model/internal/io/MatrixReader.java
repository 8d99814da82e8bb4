package org.lfis.model.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lfis.model.io.Format;

/** Reads a square coupling matrix, whole or as a triangle, with or without names. */
final class MatrixReader {
  private static final int BELOW = 0;
  private static final int DIAGONAL = 1;

  private final Source source;
  private final Sheet sheet;
  private final SheetNames names;
  private final List<Sheet.Row> rows = new ArrayList<>();

  private MatrixReader(Source source, char delimiter) throws BadFile {
    this.source = source;
    sheet = new Sheet(source, delimiter);
    names = SheetNames.of(source, sheet);
    int skip = names.indexed() ? 1 : 0;
    for (Sheet.Row row : sheet.rows) {
      if (row.isNamed() && !names.indexed()) {
        throw source.error(
            row.line(), "a coefficient must be a finite number, not " + Source.quote(row.first()));
      }
      double[] cells =
          skip == 0 ? row.cells() : Arrays.copyOfRange(row.cells(), skip, row.cells().length);
      rows.add(new Sheet.Row(row.line(), row.first(), cells, row.paddedSize() - skip));
    }
    completeTriangle();
    checkSquare();
  }

  static Contents read(Source source, Hints options) throws BadFile {
    return open(source).toFile(options);
  }

  /** Tabs may also align the columns of a bare matrix, and then mark no empty cells. */
  private static MatrixReader open(Source source) throws BadFile {
    char delimiter = Delimiters.of(source);
    try {
      return new MatrixReader(source, delimiter);
    } catch (BadFile asCells) {
      if (delimiter == '\t') {
        Sheet bare = new Sheet(source, LineCells.ANY_SEPARATOR);
        if (bare.headings.isEmpty()
            && bare.rows.stream().allMatch(row -> row.cells().length == bare.rows.size())) {
          return new MatrixReader(source, LineCells.ANY_SEPARATOR);
        }
      }
      throw asCells;
    }
  }

  private boolean allRows(BiPredicate<Integer, double[]> holds) {
    return IntStream.range(0, rows.size()).allMatch(i -> holds.test(i, rows.get(i).cells()));
  }

  /** Puts back the wholly blank row of a strict triangle, or the blanks before a packed one. */
  private void completeTriangle() throws BadFile {
    int size = rows.size();
    Sheet.Row top = rows.get(0);
    Sheet.Row blank = new Sheet.Row(top.line(), "", new double[0], size + 1);
    if (size > 1 && allRows((i, cells) -> cells.length == size - i && !Double.isNaN(cells[0]))) {
      for (int i = 0; i < size; i++) {
        double[] cells = new double[size];
        Arrays.fill(cells, Double.NaN);
        System.arraycopy(rows.get(i).cells(), 0, cells, i, size - i);
        rows.set(i, new Sheet.Row(rows.get(i).line(), "", cells, size));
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
    for (Sheet.Row row : rows) {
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
  private int width(Sheet.Row row) {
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
        if (sheet.missing != null) {
          throw sheet.missing;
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
    return triangles.toFile(Format.MATRIX, names.labels(columnOf), sheet.remarks);
  }
}

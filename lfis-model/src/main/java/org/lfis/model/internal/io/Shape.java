package org.lfis.model.internal.io;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lfis.model.internal.io.table.Head;
import org.lfis.model.internal.io.table.Line;
import org.lfis.model.internal.io.table.TermColumns;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;

/** The {@link Detector}'s last resort: what a table without a keyword can be. */
final class Shape {
  private Shape() {}

  /** Empty if the lines are words. {@link Format#RUDY} stands for any edge list. */
  static Optional<Format> of(Source source, Head head, boolean namedCoo) throws BadFile {
    List<Line> rows = head.rows();
    Optional<Line> header = head.header().filter(line -> line.size() > 1);
    if (rows.isEmpty()
        && header.isPresent()
        && (head.titles().size() == 1 || TermColumns.isDeclaredBy(header.get()))) {
      throw source.error(header.get().number(), "holds a header but no data");
    }
    if (rows.stream().allMatch(row -> IntStream.range(0, row.size()).noneMatch(row::isNumeric))) {
      return Optional.empty();
    }
    Line top = rows.get(0);
    int next = rows.size() > 1 ? rows.get(1).size() : 0;
    if (2
            * rows.stream()
                .filter(row -> row.size() > 2 && (row.isWord(1) || row.isWord(row.size() - 2)))
                .count()
        > rows.size()) {
      return Optional.of(Format.COO);
    }
    boolean namesRows =
        header
            .filter(line -> rows.stream().allMatch(row -> row.isWord(0) && line.names(row.cell(0))))
            .isPresent();
    if (namesRows || isStaircase(rows, 1) || (top.size() > 3 && isStaircase(rows, -1))) {
      return Optional.of(Format.MATRIX);
    }
    if (top.size() == 2
        && next == 2
        && rows.size() > 2
        && !head.hasRows((int) top.value(1) + 1)
        && header.filter(line -> line.size() == 2 || TermColumns.isDeclaredBy(line)).isPresent()) {
      // Terms that have lost a column, as their reader will say.
      return Optional.of(Format.COO);
    }
    if (top.size() == 1
        && top.isNumeric(0)
        && header.filter(line -> line.cell(0).isEmpty()).isEmpty()) {
      return Optional.of(top.value(0) == 0 || next > 0 ? Format.LIBDAI : Format.MATRIX);
    }
    if (top.isNumeric(0)
        && (top.size() == 2
            || (top.size() == 3 && top.isWord(2) && top.cell(2).matches("\\p{Alpha}+")))) {
      boolean counts = Numbers.isIndex(top.value(0)) && Numbers.isIndex(top.value(1));
      // A 2 by 2 matrix has two numbers in its second line too, and then ends.
      boolean square = (next == 2 && rows.size() == 2) || (!counts && next != 0 && next != 3);
      return Optional.of(
          square ? Format.MATRIX : next == 3 && top.value(0) == 0 ? Format.COO : Format.RUDY);
    }
    Optional<TermColumns> columns = TermColumns.of(head);
    if (columns.isPresent() && !(columns.get().width() == 3 && Math.min(top.size(), next) > 3)) {
      return Optional.of(termsOrMatrix(source, head, columns.get(), namedCoo));
    }
    boolean declared = namedCoo || header.filter(TermColumns::isDeclaredBy).isPresent();
    int side =
        header.map(line -> line.size() - (line.cell(0).isEmpty() ? 1 : 0)).orElse(head.width());
    boolean square = !declared || head.hasRows(side);
    return Optional.of(square ? Format.MATRIX : Format.COO);
  }

  private static boolean isStaircase(List<Line> rows, int step) {
    return rows.size() > 2
        && IntStream.range(0, rows.size())
            .allMatch(i -> rows.get(i).size() == rows.get(0).size() + step * i);
  }

  /** A few rows of terms can be square. */
  private static Format termsOrMatrix(
      Source source, Head head, TermColumns columns, boolean namedCoo) throws BadFile {
    List<Line> rows = head.rows();
    int start = columns.start();
    int side = columns.width() - start;
    // A matrix may have its rows' names, or pandas' header, where terms have a label.
    boolean namesRows =
        rows.size() == side - 1 && start == 0 && rows.stream().allMatch(row -> row.isWord(0));
    boolean headed = rows.size() == 4 && rows.get(0).cells().equals(List.of("0", "1", "2"));
    boolean blank = rows.size() <= side && rows.get(0).cell(start).isEmpty();
    boolean matched =
        rows.size() == side
            && start == 1
            && head.header()
                .filter(
                    line -> rows.stream().allMatch(row -> line.names(row.cell(0)) || row.isWord(0)))
                .isPresent();
    if (blank || matched || (namesRows && !columns.namesLabels())) {
      return Format.MATRIX;
    }
    long unlike =
        rows.stream()
            .filter(row -> !isLabel(row, columns.first()) || !isLabel(row, columns.second()))
            .count();
    boolean likeTerms = unlike == 0;
    if (rows.size() != side || (likeTerms && (namedCoo || columns.namesCoefficient()))) {
      // One damaged cell should not change which reader reports it.
      boolean nearlySquare = rows.size() == side + 1 && columns.header().isEmpty();
      return (headed && !likeTerms) || (nearlySquare && unlike > 1) ? Format.MATRIX : Format.COO;
    }
    boolean likeMatrix = isSymmetricOrTriangular(rows, start);

    if (likeTerms != likeMatrix || (start == 1 && likeMatrix)) {
      return likeMatrix ? Format.MATRIX : Format.COO;
    }
    if (likeTerms) {
      throw source.error(
          "is either "
              + side
              + " COO terms or a square matrix; pass --format coo or --format matrix");
    }
    if (start == 1
        || side > 3
        || rows.stream()
            .anyMatch(row -> IntStream.range(0, 3).anyMatch(at -> Double.isNaN(row.value(at))))) {
      // The reader names any cell that is no number.
      return Format.MATRIX;
    }
    throw source.error(
        rows.get(2).number(),
        "as COO it has an index that is negative or not whole; if it is a 3 by 3 matrix, pass --format matrix");
  }

  private static boolean isLabel(Line row, int at) {
    return row.isWord(at) || Numbers.isIndex(row.value(at));
  }

  private static boolean isSymmetricOrTriangular(List<Line> rows, int start) {
    boolean symmetric = true;
    boolean upper = true;
    boolean lower = true;
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < i; j++) {
        double below = rows.get(i).value(start + j);
        double above = rows.get(j).value(start + i);
        symmetric &= below == above;
        upper &= below == 0 || Double.isNaN(below);
        lower &= above == 0 || Double.isNaN(above);
      }
    }
    return symmetric || upper || lower;
  }
}

package org.lfis.model.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lfis.model.io.Format;

/** Tells apart the formats that have no keyword, by the shape of their first lines. */
final class Shapes {
  private static final int ROWS_SAMPLED = 6;
  private static final String EITHER =
      "is either three COO terms or a 3 by 3 matrix; pass --format coo or --format matrix";

  private final Source source;
  private final List<List<String>> data = new ArrayList<>();
  private List<String> heading = List.of();
  private boolean namesCoefficient;
  private int line;

  private Shapes(Source source) throws BadFile {
    this.source = source;
    boolean named = TermRows.of(source).named();
    Rows rows =
        new Rows(source, Delimiters.of(source))
            .commentsAre(
                text ->
                    (named || heading.contains("c"))
                        ? Rows.isCommentAmongNames(text)
                        : Rows.isUsualComment(text));
    for (int titles = 0; data.size() < ROWS_SAMPLED && rows.next(); ) {
      line = rows.line();
      if (data.isEmpty()
          && (rows.isTitleAmongNames() || rows.numbersColumns())
          && titles++ < Limits.TITLE_LINES) {
        heading = rows.size() >= heading.size() ? rows.fields() : heading;
        namesCoefficient |= CooLines.isHeader(rows);
      } else {
        data.add(rows.fields());
      }
    }
  }

  /** Empty if the lines are words. {@link Format#RUDY} stands for BiqMac too. */
  static Optional<Format> detect(Source source) throws BadFile {
    return new Shapes(source).detect();
  }

  private Optional<Format> detect() throws BadFile {
    if (data.isEmpty()
        && heading.size() > 1
        && (line == 1 || namesCoefficient || heading.get(0).isEmpty())) {
      throw source.error(line, "holds a header but no data");
    }
    if (data.stream().flatMap(List::stream).allMatch(Shapes::isWord)) {
      return Optional.empty();
    }
    // What is left of titles that end in a number.
    if (data.size() > 2
        && data.get(1).size() < 3
        && !isWord(data.get(1).get(0))
        && !data.get(1).get(0).isEmpty()
        && isWord(data.get(0).get(0))) {
      data.remove(0);
    }
    List<String> top = data.get(0);
    if (data.size() > 2
        && IntStream.range(0, data.size()).allMatch(i -> data.get(i).size() == top.size() + i)) {
      return Optional.of(Format.MATRIX);
    }
    int width = data.stream().mapToInt(List::size).sorted().toArray()[data.size() / 2];
    boolean namedPairs =
        2
                * data.stream()
                    .filter(
                        row ->
                            row.size() > 2
                                && (isWord(row.get(row.size() - 2))
                                    || (isWord(row.get(1)) && isWord(row.get(2)))))
                    .count()
            > data.size();
    boolean cornered =
        !heading.isEmpty() && (heading.get(0).isEmpty() || heading.size() == width - 1);
    boolean counts = top.size() == 2 && number(0, 0) > 0 && (data.size() == 1 || width == 3);
    if (namedPairs || (namesCoefficient && !counts && data.size() != width - (cornered ? 1 : 0))) {
      return Optional.of(Format.COO);
    }
    if (cornered && width == 4) {
      return Optional.of(
          isWord(top.get(0)) || !isMostlyLikeTerms(1)
              ? Format.MATRIX
              : data.size() == 3 ? threeIndexedRows() : Format.COO);
    }
    if (isWord(top.get(0))) {
      return Optional.of(width == 3 && data.size() != 2 ? Format.COO : Format.MATRIX);
    }
    boolean blanks =
        top.get(0).isEmpty()
            || (data.size() > 2 && data.get(1).get(0).isEmpty() && data.get(2).get(0).isEmpty());
    if ((heading.size() > 1 && heading.get(0).isEmpty())
        || (blanks && data.size() <= Math.max(width, top.size()))) {
      return Optional.of(Format.MATRIX);
    }
    data.replaceAll(row -> top.get(0).isEmpty() ? row.subList(1, row.size()) : row);
    return Optional.of(ofNumbers());
  }

  private Format ofNumbers() throws BadFile {
    List<String> top = data.get(0);
    if (top.size() == 1) {
      return number(0, 0) == 0 || data.size() > 1 ? Format.LIBDAI : Format.MATRIX;
    }
    int next = data.size() > 1 ? data.get(1).size() : 0;
    if (top.size() == 2 && next == 3 && number(0, 0) == 0) {
      return Format.COO;
    }
    if (top.size() == 2
        || (top.size() == 3
            && isWord(top.get(2))
            && top.get(2).chars().allMatch(Character::isLetter))) {
      boolean counts = Numbers.isIndex(number(0, 0)) && Numbers.isIndex(number(0, 1));
      // A 2 by 2 matrix has two numbers in its second line too, and then ends.
      return (next == 2 && data.size() == 2) || (!counts && next != 0 && next != 3)
          ? Format.MATRIX
          : Format.RUDY;
    }
    if (top.equals(List.of("0", "1", "2"))
        && data.size() == 4
        && data.stream().allMatch(row -> row.size() == 3)) {
      // The header that pandas writes, above a matrix that no terms could be.
      data.remove(0);
      return isLikeTerms(0) ? Format.COO : Format.MATRIX;
    }
    if (top.size() == 3) {
      if (data.size() == 3 && data.stream().allMatch(row -> row.size() == 3)) {
        return threeRows();
      }
      return data.size() < 3 || data.size() == ROWS_SAMPLED || isMostlyLikeTerms(0)
          ? Format.COO
          : Format.MATRIX;
    }
    boolean square = data.size() == Math.min(top.size(), ROWS_SAMPLED);
    return next == 3
            && top.size() < ROWS_SAMPLED
            && !(square && top.size() == 4 && data.get(2).size() == 2)
        ? Format.COO
        : Format.MATRIX;
  }

  private Format threeIndexedRows() throws BadFile {
    boolean named = data.stream().allMatch(row -> heading.contains(row.get(0)));
    boolean whole = data.stream().allMatch(row -> row.size() == 4);
    if (!named && namesCoefficient) {
      return Format.COO;
    }
    if (!named && whole && isLikeTerms(1) && !isLikeMatrix(1)) {
      throw source.error(EITHER);
    }
    return Format.MATRIX;
  }

  /** Three lines of three numbers can be COO terms or a matrix. */
  private Format threeRows() throws BadFile {
    if (isLikeTerms(0) != isLikeMatrix(0)) {
      return isLikeTerms(0) ? Format.COO : Format.MATRIX;
    }
    if (namesCoefficient) {
      return Format.COO;
    }
    if (isLikeTerms(0)) {
      throw source.error(EITHER);
    }
    if (data.stream().flatMap(List::stream).anyMatch(cell -> Double.isNaN(Numbers.parse(cell)))) {
      // Either reader names the cell that is no number.
      return Format.MATRIX;
    }
    throw source.error(
        line,
        "as COO it has an index that is negative or not whole; if it is a 3 by 3 matrix, pass"
            + " --format matrix");
  }

  private boolean isLikeTerms(int first) {
    return rowsLikeTerms(first) == data.size();
  }

  /** One damaged cell should not change which reader reports it. */
  private boolean isMostlyLikeTerms(int first) {
    return rowsLikeTerms(first) >= data.size() - 1;
  }

  private long rowsLikeTerms(int first) {
    return IntStream.range(0, data.size())
        .filter(
            row ->
                data.get(row).size() > first + 1
                    && Numbers.isIndex(number(row, first))
                    && Numbers.isIndex(number(row, first + 1)))
        .count();
  }

  private boolean isLikeMatrix(int first) {
    double[] above = {number(0, first + 1), number(0, first + 2), number(1, first + 2)};
    double[] below = {number(1, first), number(2, first), number(2, first + 1)};
    return Arrays.equals(above, below)
        || Arrays.equals(above, new double[3])
        || Arrays.equals(below, new double[3]);
  }

  private double number(int row, int cell) {
    return Numbers.parse(data.get(row).get(cell));
  }

  private static boolean isWord(String cell) {
    return !cell.isEmpty() && Double.isNaN(Numbers.parse(cell)) && !Numbers.isPlaceholder(cell);
  }
}

package org.lfis.model.internal.io;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table of numbers as its file has it: the lines of words above it, and its rows. */
final class Sheet {
  /** A line of words, or of column numbers. */
  record Heading(int line, List<String> cells, String quoted) {
    boolean hasEmptyCorner() {
      return cells.get(0).isEmpty();
    }
  }

  /**
   * One row. A blank cell is NaN, and so is a first cell that is a word.
   *
   * @param first the first cell's text
   * @param paddedSize the number of cells with the blank ones at the end
   */
  record Row(int line, String first, double[] cells, int paddedSize) {
    boolean isNamed() {
      return !first.isEmpty() && Double.isNaN(cells[0]) && !isMissing(first);
    }
  }

  final List<Heading> headings = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();
  final Remarks remarks;

  /** The fault of the first NA or NaN, which is none if they only mask a triangle. */
  @Nullable BadFile missing;

  private final Set<String> headingWords = new HashSet<>();

  Sheet(Source source, char delimiter) throws BadFile {
    remarks = new Remarks(source);
    Rows lines = new Rows(source, delimiter).onComment(remarks::read).commentsAre(this::isComment);
    Heading top = new Heading(0, List.of(), "");
    while (lines.next()) {
      if (rows.isEmpty()) {
        top = new Heading(lines.line(), lines.fields(), lines.quoted());
        if (headings.size() < Limits.TITLE_LINES
            && lines.isTitle()
            && !headingWords.contains(loosely(lines.field(0)))
            && !(lines.size() > 2
                && lines.looksNumeric(lines.size() - 1)
                && lines.looksNumeric(lines.size() - 2))) {
          headings.add(top);
          top.cells().stream()
              .skip(top.cells().size() > 1 ? 0 : 1)
              .filter(cell -> !cell.isEmpty())
              .map(Sheet::loosely)
              .forEach(headingWords::add);
          continue;
        }
      }
      rows.add(readRow(lines));
    }
    if (rows.isEmpty()) {
      throw source.error(headings.isEmpty() ? "holds no matrix" : "holds a header but no matrix");
    }
    if (numbersColumns(source)) {
      rows.remove(0);
      headings.add(top);
    }
  }

  /** R changes the punctuation of column names, and people their case. */
  static String loosely(String name) {
    String letters = name.replaceAll("[\\p{Punct}\\s]", "");
    return letters.chars().anyMatch(Character::isLetter) ? letters.toLowerCase(Locale.ROOT) : name;
  }

  private boolean isComment(String line) {
    String first = Splitter.on(CharMatcher.anyOf(" \t,;\"")).split(line).iterator().next();
    return Remarks.isAbout(line)
        || (!headingWords.contains(loosely(first)) && Rows.isCommentAmongNames(line));
  }

  private static boolean isMissing(String cell) {
    return cell.equals("NA") || cell.equalsIgnoreCase("nan");
  }

  private Row readRow(Rows lines) throws BadFile {
    double[] cells = new double[lines.size()];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = lines.peek(cell);
      if (Double.isNaN(cells[cell]) && isMissing(lines.field(cell))) {
        if (missing == null && !(cell == 0 && headingWords.contains(loosely(lines.field(0))))) {
          missing = lines.badCoefficient(cell);
        }
      } else if (!lines.isEmpty(cell) && (cell > 0 || !Double.isNaN(cells[0]))) {
        cells[cell] = lines.coefficient(cell);
      }
    }
    return new Row(lines.line(), lines.field(0), cells, lines.paddedSize());
  }

  /** Whether the first row is no data, but the numbers that head the columns. */
  private boolean numbersColumns(Source source) throws BadFile {
    Row top = rows.get(0);
    int count = rows.size() - 1;
    int corner = top.cells().length - count;
    if (count == 0
        || headings.stream().anyMatch(words -> words.cells().size() == top.cells().length)
        || corner < 0
        || corner > 1
        || (corner == 1 && (!Double.isNaN(top.cells()[0]) || Numbers.isPlaceholder(top.first())))) {
      return false;
    }
    double[] labels = Arrays.copyOfRange(top.cells(), corner, corner + count);
    boolean counting = IntStream.range(0, count).allMatch(at -> labels[at] == labels[0] + at);
    if (counting && (labels[0] == 0 || (labels[0] == 1 && corner == 1))) {
      return corner == 0 || top.first().isEmpty() || !rows.get(1).isNamed();
    }
    double[] rowLabels =
        rows.stream().skip(1).mapToDouble(row -> row.cells()[0]).sorted().toArray();
    if (!Arrays.stream(labels).allMatch(Numbers::isIndex)
        || !Arrays.equals(Arrays.stream(labels).sorted().distinct().toArray(), rowLabels)) {
      return false;
    }
    // A symmetric matrix with a blank diagonal has its first row as its first column too.
    boolean blankDiagonal =
        IntStream.rangeClosed(1, count)
            .allMatch(i -> i >= rows.get(i).cells().length || Double.isNaN(rows.get(i).cells()[i]));
    if (corner == 1 && top.first().isEmpty() && blankDiagonal) {
      throw source.error(
          top.line(),
          "this line may be a row or the columns' labels; write 0 in its first cell if it is a row, or else a word");
    }
    return true;
  }
}

package org.lfis.model.internal.io.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.contents.Remarks;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Delimiters;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.LineCells;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;

/** The first lines of a table, parted into titles, a header and data. */
public final class Head {
  private static final int ROWS_SAMPLED = 50;

  private final Source source;
  private final char delimiter;
  private final boolean named;
  private final List<Line> titles = new ArrayList<>();
  private final List<Line> rows = new ArrayList<>();
  private final List<Line> comments = new ArrayList<>();

  private Head(Source source, char delimiter, boolean named) throws BadFile {
    this.source = source;
    this.delimiter = delimiter;
    this.named = named;
    Rows cursor = cursor().onComment(this::noteComment);
    boolean topInDoubt = false;
    while (rows.size() < ROWS_SAMPLED && cursor.next()) {
      Line line = new Line(cursor.line(), cursor.fields(), cursor.paddedSize(), cursor.quoted());
      // Words and a number are a term only if the next line is one too.
      boolean likeTerm = line.size() > 2 && line.endsWithNumber();
      if (topInDoubt
          && !(likeTerm
              && (cursor.isTitle() || (named && line.size() == 3 && rows.get(0).size() == 3)))) {
        titles.add(rows.remove(0));
      }
      boolean words =
          rows.isEmpty() && titles.size() < Limits.TITLE_LINES && cursor.isTitle() && !isData(line);
      topInDoubt = words && likeTerm;
      (words && !likeTerm ? titles : rows).add(line);
    }
  }

  private static Head of(Source source) throws BadFile {
    Head head = new Head(source, Delimiters.of(source), false);
    boolean named =
        head.rows.isEmpty()
            || head.rows.stream().anyMatch(row -> row.isWord(0) || row.isWord(row.size() - 2));
    char delimiter =
        head.delimiter == '\t' && head.tabsOnlyAlign() ? LineCells.ANY_SEPARATOR : head.delimiter;
    return named || delimiter != head.delimiter ? new Head(source, delimiter, named) : head;
  }

  /** The same for a file that may hold terms, whose columns pandas may have headed 0, 1, 2. */
  public static Head ofTerms(Source source) throws BadFile {
    Head head = of(source);
    if (head.rows.size() > 1
        && head.rows.get(0).cells().equals(List.of("", "0", "1", "2"))
        && !head.rows.get(1).cell(0).isEmpty()) {
      head.titles.add(head.rows.remove(0));
    }
    return head;
  }

  /** The same for a file that is known to be a matrix, whose header may be numbers. */
  public static Head ofMatrix(Source source) throws BadFile {
    Head head = of(source);
    if (head.topNumbersColumns()) {
      head.titles.add(head.rows.remove(0));
    }
    return head;
  }

  /** NumPy writes a header as a comment. */
  private void noteComment(String comment, int line) {
    if (rows.isEmpty()) {
      List<String> words =
          Splitter.on(CharMatcher.anyOf("#%/ \t,;\"")).omitEmptyStrings().splitToList(comment);
      comments.add(new Line(line, words, words.size(), Source.quote(comment)));
    }
  }

  /** Whether a line of mostly words is data all the same. */
  private boolean isData(Line line) {
    int last = line.size() - 1;
    return isHeading(line.cell(0))
        || (delimiter != LineCells.ANY_SEPARATOR
            && (line.isNumeric(0)
                || (line.isNumeric(last)
                    && titles.stream().anyMatch(title -> last > 0 && title.size() == line.size()))))
        || (last > 1 && line.isNumeric(last) && line.isNumeric(last - 1))
        || (last > 1
            && titles.stream().anyMatch(TermColumns::isDeclaredBy)
            && IntStream.rangeClosed(0, last).anyMatch(line::isNumeric));
  }

  /** Whether a line above the data has a column of this name. */
  public boolean isHeading(String name) {
    return titles.stream().anyMatch(title -> title.size() > 1 && title.names(name));
  }

  /**
   * Whether empty cells between tabs are only in the way of three columns, or of a square, and are
   * no diagonal.
   */
  private boolean tabsOnlyAlign() throws BadFile {
    IntSummaryStatistics filled =
        rows.stream()
            .mapToInt(row -> row.size() - Collections.frequency(row.cells(), ""))
            .summaryStatistics();
    int widest = rows.stream().mapToInt(Line::size).max().orElse(0);
    return filled.getMin() == filled.getMax()
        && filled.getMax() < widest
        && titles.stream().allMatch(title -> title.size() < widest && !title.cell(0).isEmpty())
        && (filled.getMax() == 3 || hasRows(filled.getMax()))
        && !hasRows(widest)
        && !IntStream.range(0, rows.size())
            .allMatch(
                i ->
                    rows.get(i).cell(i + 1).isEmpty()
                        && (rows.get(i).paddedSize() > i + 1 || rows.get(i).isWord(0)));
  }

  private boolean topNumbersColumns() throws BadFile {
    if (rows.size() < 2 || titles.stream().anyMatch(title -> title.size() == rows.get(0).size())) {
      return false;
    }
    Line top = rows.get(0);
    int corner = top.isNumeric(0) ? 0 : 1;
    List<String> labels = top.cells().subList(corner, top.size());
    Set<Double> numbers = labels.stream().map(Numbers::parse).collect(Collectors.toSet());
    boolean counting = Names.count(labels) && (corner == 1 || top.value(0) == 0);
    boolean ofRows =
        numbers.size() == labels.size()
            && numbers.stream().allMatch(Numbers::isIndex)
            && rows.stream()
                    .skip(1)
                    .map(row -> row.value(0))
                    .distinct()
                    .filter(numbers::contains)
                    .count()
                == rows.size() - 1;
    if (!(counting || ofRows)
        || (top.isWord(0) && rows.get(1).isWord(0))
        || !hasRows(labels.size() + 1)) {
      return false;
    }
    // A symmetric matrix with a blank diagonal has its first row as its first column too.
    if (!counting
        && IntStream.range(0, rows.size())
            .allMatch(i -> Double.isNaN(rows.get(i).value(i)) && !top.isWord(0))) {
      throw source.error(
          top.number(),
          "this line may be a row or the columns' labels; write 0 in its first cell if it is a row, or else a word");
    }
    return true;
  }

  /** A cursor at the file's start, which knows comments from rows that are named c or #2. */
  public Rows cursor() {
    return new Rows(source, delimiter).commentsAre(this::isComment);
  }

  private boolean isComment(String line) {
    String first = Splitter.on(CharMatcher.anyOf(" \t,;\"")).split(line).iterator().next();
    return Remarks.isAbout(line)
        || (!isHeading(first)
            && (named ? Rows.isCommentAmongNames(line) : Rows.isUsualComment(line)));
  }

  /** Moves a {@link #cursor} to its next row of data. */
  public boolean nextRow(Rows cursor) throws BadFile {
    while (cursor.next()) {
      cursor.requireClosedQuotes();
      if (!rows.isEmpty() && cursor.line() >= rows.get(0).number()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the whole file has just so many rows of data. */
  public boolean hasRows(int count) throws BadFile {
    int found = 0;
    for (Rows cursor = cursor(); found <= count && nextRow(cursor); ) {
      found++;
    }
    return found == count;
  }

  /** The first rows of data. */
  public List<Line> rows() {
    return rows;
  }

  /** The lines above the data, with any header. */
  public List<Line> titles() {
    return titles;
  }

  /** Whether some of the labels are names. */
  public boolean isNamed() {
    return named;
  }

  /** The usual number of cells in a row. The rows of a matrix may end in blanks. */
  public int width() {
    int[] sizes = rows.stream().mapToInt(Line::size).sorted().toArray();
    int widest = sizes.length == 0 ? 0 : sizes[sizes.length - 1];
    return sizes.length <= widest && rows.stream().allMatch(row -> row.paddedSize() >= widest)
        ? widest
        : sizes[sizes.length / 2];
  }

  /** The title that most looks like the columns' names. A row of units repeats itself. */
  public Optional<Line> header() {
    if (titles.size() < 2) {
      return titles.isEmpty() ? Optional.empty() : Optional.of(titles.get(0));
    }
    String first = rows.isEmpty() ? "" : rows.get(0).cell(0);
    int width = width();
    return titles.stream()
        .max(
            Comparator.comparing((Line title) -> title.size() > 1 && title.names(first))
                .thenComparing(title -> Math.abs(title.size() - width) <= 1)
                .thenComparing(TermColumns::isDeclaredBy)
                .thenComparing(title -> title.size() > 1)
                .thenComparing(title -> Set.copyOf(title.cells()).size() == title.size())
                .thenComparing(Line::number));
  }

  /** The words of each comment above the data. */
  List<Line> comments() {
    return comments;
  }

  /** Warns of every title but the header that a reader has used, if any. */
  public void warnOfTitles(Optional<Line> used) {
    for (Line title : titles) {
      if (!used.equals(Optional.of(title))) {
        source.warn(title.number(), "skipped " + title.quoted() + " as a title or header");
      }
    }
  }
}

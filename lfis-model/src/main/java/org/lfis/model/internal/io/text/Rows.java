package org.lfis.model.internal.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A cursor over the lines of a text file that hold cells, past comments and titles. */
public final class Rows {
  /** Hears each comment, from its mark to the end of its line. */
  public interface CommentListener {
    void accept(String comment, int line) throws BadFile;
  }

  private static final int INT_DIGITS = 9;
  private static final int LINES_BETWEEN_CHECKS = 1 << 12;

  private final Source source;
  private final byte[] text;
  private final char delimiter;
  private final LineCells cells;
  private CommentListener comments = (comment, commentLine) -> {};
  private Predicate<String> isComment = Rows::isUsualComment;
  private int size;
  private int line;
  private int lineStart;
  private int lineEnd = -1;
  private int titles;
  private boolean sawDecimalPoint;
  private boolean sawDecimalComma;
  private int doubtfulCommaLine;

  public Rows(Source source) {
    this(source, LineCells.ANY_SEPARATOR);
  }

  public Rows(Source source, char delimiter) {
    this.source = source;
    this.delimiter = delimiter;
    text = source.textWithPlainSigns();
    cells = new LineCells(text, delimiter);
  }

  /** For DIMACS and qbsolv, where every line that starts with c is a comment. */
  public static Rows ofProgram(Source source) {
    return new Rows(source).commentsAre(line -> true);
  }

  /** Passes each later comment to a listener. */
  public Rows onComment(CommentListener listener) {
    comments = listener;
    return this;
  }

  /** Says which of the lines that start with #, %, // or the letter c are comments. */
  public Rows commentsAre(Predicate<String> rule) {
    isComment = rule;
    return this;
  }

  /** The letter c opens a comment only as a word of its own. */
  public static boolean isUsualComment(String line) {
    return !Character.isLetter(line.charAt(0))
        || line.length() == 1
        || LineCells.isBlank(line.charAt(1));
  }

  /** Where rows or variables have names, c is one of them in a line that ends with a number. */
  public static boolean isCommentAmongNames(String line) {
    String data = line.strip();
    String last = data.substring(CharMatcher.anyOf(" \t,;").lastIndexIn(data) + 1);
    return isUsualComment(line)
        && !(Character.isLetter(line.charAt(0)) && !Double.isNaN(Numbers.parse(last)));
  }

  /** Moves to the next line with a cell, and says whether there is one. */
  public boolean next() throws BadFile {
    size = 0;
    while (size == 0 && lineEnd + 1 < text.length) {
      lineStart = lineEnd + 1;
      if (++line % LINES_BETWEEN_CHECKS == 0) {
        source.checkInterrupt();
      }
      if (!skipComment()) {
        lineEnd = cells.cut(lineStart);
        size = cells.size();
        if (cells.dataEnd() < lineEnd) {
          comments.accept(decode(cells.dataEnd(), lineEnd), line);
        }
      }
    }
    if (size == 0 && doubtfulCommaLine > 0 && !sawDecimalComma) {
      throw source.error(
          doubtfulCommaLine,
          "a comma here may mark decimals or thousands; use a decimal point and no grouping");
    }
    return size > 0;
  }

  /** Goes back to the start, keeping what the lines so far have shown about their separators. */
  public void rewind() {
    size = 0;
    line = 0;
    lineEnd = -1;
  }

  private boolean skipComment() throws BadFile {
    int at = lineStart;
    while (at < text.length && (text[at] == ' ' || (text[at] == '\t' && delimiter != '\t'))) {
      at++;
    }
    // A spreadsheet puts quotes around a comment.
    at += at + 1 < text.length && text[at] == '"' && text[at + 1] == '#' ? 1 : 0;
    boolean marked =
        at < text.length
            && switch (text[at]) {
              case 'c', 'C', '%' -> true;
              case '#' -> !cells.isSpreadsheetError(at);
              case '/' -> at + 1 < text.length && text[at + 1] == '/';
              default -> false;
            };
    if (!marked) {
      return false;
    }
    lineEnd = at;
    while (lineEnd < text.length && text[lineEnd] != '\n') {
      lineEnd++;
    }
    String comment = decode(at, lineEnd);
    if (!isComment.test(comment)) {
      return false;
    }
    comments.accept(comment, line);
    return true;
  }

  /** Like {@link #next}, but passes over titles and column headings with a warning. */
  public boolean nextAfterTitles() throws BadFile {
    while (next()) {
      if (!isTitle() || !skipTitle()) {
        return true;
      }
    }
    return false;
  }

  /** Warns that this line is passed over, unless there have been too many titles. */
  public boolean skipTitle() {
    if (++titles > Limits.TITLE_LINES) {
      return false;
    }
    source.warn(line, "skipped " + quoted() + " as a title or header");
    return true;
  }

  /** Whether the line is mostly words, and not one of the keyword lines that open a format. */
  public boolean isTitle() {
    int excessOfWords = 0;
    for (int cell = 0; cell < size; cell++) {
      excessOfWords += isEmpty(cell) ? 0 : looksNumeric(cell) ? -1 : 1;
    }
    boolean damagedEntry = size <= 3 && looksNumeric(0);
    return excessOfWords >= 0
        && !damagedEntry
        && !isUaiPreamble()
        && !isProgram("qubo")
        && !isProgram("cnf")
        && !isProgram("wcnf");
  }

  public boolean isUaiPreamble() {
    return (is(0, "MARKOV") || is(0, "BAYES")) && (size == 1 || looksNumeric(1));
  }

  /** Whether this is the p line of DIMACS or qbsolv, for that kind of problem. */
  public boolean isProgram(String kind) {
    return is(0, "p") && is(1, kind);
  }

  private String decode(int from, int to) {
    return new String(text, from, to - from, UTF_8);
  }

  public int size() {
    return size;
  }

  /** The number of cells with the empty ones at the end. */
  public int paddedSize() {
    return cells.paddedSize();
  }

  public int line() {
    return line;
  }

  /** An upper bound on the fields from the start of this line to the end of the file. */
  public int fieldsLeft() {
    return (text.length - lineStart) / 2 + 1;
  }

  public String field(int index) {
    return decode(cells.start(index), cells.end(index)).replace("\"\"", "\"");
  }

  public List<String> fields() {
    return IntStream.range(0, size).mapToObj(this::field).toList();
  }

  public boolean isEmpty(int index) {
    return index >= size || cells.isEmpty(index);
  }

  /** For layouts in which only the order of the cells tells what they are. */
  public void requireNoGap() throws BadFile {
    if (cells.hasGap()) {
      throw error("a cell is empty in " + quoted());
    }
  }

  public String quoted() {
    return Source.quote(decode(lineStart, Math.min(lineEnd, lineStart + Limits.NAME_LENGTH)));
  }

  public boolean is(int index, String word) {
    return index < size
        && cells.end(index) - cells.start(index) == word.length()
        && field(index).equalsIgnoreCase(word);
  }

  /** The field's value with no checks; NaN if it is not a number. */
  public double peek(int index) {
    return Numbers.parse(text, cells.start(index), cells.end(index));
  }

  /** Whether the field is a number, or stands where one is missing. */
  public boolean looksNumeric(int index) {
    return !Double.isNaN(peek(index)) || Numbers.isPlaceholder(field(index));
  }

  /**
   * The field's value if it is a few digits and nothing else, as nearly every index is; else -1.
   */
  public int plainIndex(int index) {
    int length = cells.end(index) - cells.start(index);
    int value = length == 0 || length > INT_DIGITS ? -1 : 0;
    for (int at = cells.start(index); value >= 0 && at < cells.end(index); at++) {
      value = text[at] >= '0' && text[at] <= '9' ? 10 * value + text[at] - '0' : -1;
    }
    return value;
  }

  /** A whole number in a range. It may be spelled 3.0 or 3e+00, as savetxt spells it. */
  public int integer(int index, String what, int min, int max) throws BadFile {
    int plain = plainIndex(index);
    if (plain >= Math.max(0, min) && plain <= max) {
      return plain;
    }
    double value = peek(index);
    if (value != Math.rint(value)) {
      throw error(what + " must be a whole number, not " + shown(index));
    }
    if (value < min || value > max) {
      throw error(what + " is " + shown(index) + ", outside the range " + min + " to " + max);
    }
    if (value != 0 && cells.end(index) - cells.start(index) > 4) {
      noteDecimalMark(index);
    }
    return (int) value;
  }

  private String shown(int index) {
    return isEmpty(index) ? "an empty cell" : Source.quote(field(index));
  }

  public double coefficient(int index) throws BadFile {
    double value = roundedCoefficient(index);
    if (Numbers.mayLoseWholeDigits(value) && Numbers.losesWholeDigits(field(index))) {
      throw error(shown(index) + Limits.TOO_MANY_DIGITS);
    }
    return value;
  }

  /** For a number that enters no energy, and so may lose digits. */
  public double roundedCoefficient(int index) throws BadFile {
    double value = peek(index);
    if (!(Math.abs(value) <= Limits.COEFFICIENT)) {
      throw badCoefficient(index);
    }
    noteDecimalMark(index);
    return value;
  }

  public BadFile badCoefficient(int index) {
    return error("a coefficient must be a finite number within ±1e100, not " + shown(index));
  }

  public double energyOfWeight(int index) throws BadFile {
    double energy = Numbers.energyOfWeight(text, cells.start(index), cells.end(index));
    if (Double.isNaN(energy)) {
      throw error(Numbers.badWeight(field(index)));
    }
    noteDecimalMark(index);
    return energy;
  }

  /** Catches thousands separators, which would otherwise pass for decimal marks. */
  private void noteDecimalMark(int index) throws BadFile {
    int at = cells.start(index);
    while (at < cells.end(index) - 1 && text[at] != '.' && text[at] != ',') {
      at++;
    }
    if (text[at] == '.') {
      sawDecimalPoint = true;
    } else if (text[at] == ',') {
      if (sawDecimalComma || cells.hasSemicolon() || !Numbers.mayBeGrouped(field(index))) {
        sawDecimalComma = true;
      } else if (doubtfulCommaLine == 0) {
        doubtfulCommaLine = line;
      }
    }
    if (sawDecimalPoint && sawDecimalComma) {
      throw error("the file mixes decimal points and decimal commas; use one, and no grouping");
    }
  }

  public BadFile error(String cause) {
    return source.error(line, cause);
  }

  /** Whether cells may be empty, so that a short row still has each in its place. */
  public boolean isDelimited() {
    return delimiter != LineCells.ANY_SEPARATOR;
  }

  /** A cell that ran over two lines would lose half of its row. */
  public void requireClosedQuotes() throws BadFile {
    if (cells.hasOpenQuote()) {
      throw error("a quote is not closed in " + quoted() + "; a cell cannot hold a line break");
    }
  }
}

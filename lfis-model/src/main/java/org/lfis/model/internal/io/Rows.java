package org.lfis.model.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A cursor over the lines of a numeric text file that hold fields. It is the one place that knows
 * about separators, quotes, comments, titles and decimal commas.
 */
public final class Rows {
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");

  private static final int MAX_FIELD_SHOWN = 4096;

  /** The bytes that change how a line is split. */
  private static final boolean[] MARKS = new boolean[256];

  static {
    "#%/;".chars().forEach(mark -> MARKS[mark] = true);
  }

  /** Hears each comment, from its mark to the end of its line. */
  interface CommentListener {
    void accept(String comment, int line) throws BadFile;
  }

  private final Source source;
  private final byte[] text;
  private CommentListener comments = (comment, commentLine) -> {};
  private int[] starts = new int[8];
  private int[] ends = new int[8];
  private int size;
  private int line;
  private int lineStart;
  private int lineEnd = -1;
  private boolean hasSemicolon;
  private boolean sawOtherSeparator;
  private int titles;
  private boolean sawDecimalPoint;
  private boolean sawDecimalComma;
  private int doubtfulCommaLine;

  Rows(Source source) {
    this.source = source;
    text = source.textWithPlainSigns();
  }

  /** Passes each later comment and its line number to a listener. */
  void onComment(CommentListener listener) {
    comments = listener;
  }

  /** Moves to the next line with a field, and says whether there is one. */
  boolean next() throws BadFile {
    size = 0;
    while (size == 0 && lineEnd + 1 < text.length) {
      lineStart = lineEnd + 1;
      line++;
      split(findLineEnd());
    }
    if (size == 0 && doubtfulCommaLine > 0 && !sawDecimalComma) {
      throw source.error(
          doubtfulCommaLine,
          "a comma here may mark decimals or thousands; use a decimal point and no grouping");
    }
    return size > 0;
  }

  /** Like {@link #next}, but passes over titles and column headings with a warning. */
  boolean nextAfterTitles() throws BadFile {
    while (next()) {
      if (!isTitle() || ++titles > Limits.TITLE_LINES) {
        return true;
      }
      source.warn(line, "skipped " + quoted() + " as a title or header");
    }
    return false;
  }

  /** Whether the line is mostly words, and not one of the keyword lines that open a format. */
  boolean isTitle() {
    int numbers = (int) IntStream.range(0, size).filter(this::looksNumeric).count();
    boolean damagedEntry = size <= 3 && looksNumeric(0);
    return 2 * numbers <= size && !damagedEntry && !isUaiPreamble() && !isQbsolvHeader();
  }

  boolean isUaiPreamble() {
    return (is(0, "MARKOV") || is(0, "BAYES")) && (size == 1 || looksNumeric(1));
  }

  boolean isQbsolvHeader() {
    return is(0, "p") && is(1, "qubo");
  }

  /** Sets {@link #lineEnd}, and returns where the line's data ends and any comment begins. */
  private int findLineEnd() throws BadFile {
    int dataEnd = isCommentLetter(lineStart) ? lineStart : -1;
    hasSemicolon = false;
    int at = lineStart;
    for (; at < text.length && text[at] != '\n'; at++) {
      if (MARKS[text[at] & 0xff] && dataEnd < 0) {
        if (text[at] == ';') {
          hasSemicolon = true;
        } else if (opensComment(at)) {
          dataEnd = at;
        }
      }
    }
    lineEnd = at;
    if (dataEnd < 0) {
      return lineEnd;
    }
    comments.accept(decode(dataEnd, lineEnd), line);
    return dataEnd;
  }

  /** Cells such as 5% and #N/A open no comment, so that they are refused. */
  private boolean opensComment(int at) {
    return switch (text[at]) {
      case '%' -> at == lineStart || isBlank(text[at - 1]);
      case '/' -> at + 1 < text.length && text[at + 1] == '/';
      default -> at == lineStart || (text[at - 1] != ',' && text[at - 1] != ';');
    };
  }

  private boolean isCommentLetter(int from) {
    int at = from;
    while (at < text.length && (text[at] == ' ' || text[at] == '\t')) {
      at++;
    }
    return at < text.length
        && (text[at] == 'c' || text[at] == 'C')
        && (at + 1 == text.length || isBlank(text[at + 1]));
  }

  private void split(int end) {
    int at = lineStart;
    int commaSeparates = -1;
    while (at < end) {
      byte first = text[at];
      if (isBlank(first) || first == ';' || (first == ',' && !hasSemicolon)) {
        at++;
      } else if (first == '"') {
        int start = ++at;
        while (at < end && text[at] != '"') {
          at++;
        }
        add(start, at++);
      } else {
        int start = at;
        for (at++; at < end && !isBlank(text[at]) && text[at] != ';'; at++) {
          if (text[at] == ',') {
            if (commaSeparates < 0) {
              commaSeparates = commasMarkDecimals(end) ? 0 : 1;
            }
            if (commaSeparates > 0 || at + 1 == end || !isDigit(text[at + 1])) {
              break;
            }
          }
        }
        add(start, at);
      }
    }
    sawOtherSeparator |= size > 1 && commaSeparates <= 0 && isDigit(text[lineStart]);
  }

  /** A lone {@code 2,5} is one number in a file whose earlier lines part theirs otherwise. */
  private boolean commasMarkDecimals(int end) {
    if (hasSemicolon || hasBlankSeparator(end)) {
      return true;
    }
    return sawOtherSeparator
        && IntStream.range(lineStart, end).filter(at -> text[at] == ',').count() == 1;
  }

  /** Whether blanks alone part two numbers of the line, which leaves commas to mark decimals. */
  private boolean hasBlankSeparator(int end) {
    byte previous = ',';
    for (int at = lineStart; at < end; at++) {
      if (!isBlank(text[at])) {
        if (isDigit(previous) && isBlank(text[at - 1]) && text[at] != ',') {
          return true;
        }
        previous = text[at];
      }
    }
    return false;
  }

  private static boolean isBlank(byte b) {
    return b == ' ' || (b >= '\t' && b <= '\r');
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }

  private void add(int start, int end) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
    }
    starts[size] = start;
    ends[size] = end;
    size += end > start ? 1 : 0;
  }

  private String decode(int from, int to) {
    return new String(text, from, Math.min(to - from, MAX_FIELD_SHOWN), UTF_8);
  }

  int size() {
    return size;
  }

  int line() {
    return line;
  }

  /** An upper bound on the fields from the start of this line to the end of the file. */
  int fieldsLeft() {
    return (text.length - lineStart) / 2 + 1;
  }

  String field(int index) {
    return decode(starts[index], ends[index]);
  }

  List<String> fields() {
    return IntStream.range(0, size).mapToObj(this::field).toList();
  }

  /** Whether this is an empty cell and then words or a count, as above a column of row names. */
  boolean headsNamedRows() {
    return startsWithEmptyCell()
        && (isTitle() || IntStream.range(0, size).allMatch(at -> peek(at) == peek(0) + at));
  }

  private boolean startsWithEmptyCell() {
    return text[lineStart] == ','
        || text[lineStart] == ';'
        || decode(lineStart, lineEnd).startsWith("\"\"");
  }

  String quoted() {
    return Source.quote(decode(lineStart, lineEnd));
  }

  boolean is(int index, String word) {
    return index < size
        && ends[index] - starts[index] == word.length()
        && field(index).equalsIgnoreCase(word);
  }

  /** The field's value with no checks; NaN if it is not a number. */
  double peek(int index) {
    return Numbers.parse(text, starts[index], ends[index]);
  }

  boolean looksNumeric(int index) {
    return !Double.isNaN(peek(index)) || NOT_FINITE.matcher(field(index)).matches();
  }

  /** A whole number in a range. It may be spelled 3.0 or 3e+00, as savetxt spells it. */
  int integer(int index, String what, int min, int max) throws BadFile {
    double value = peek(index);
    if (value != Math.rint(value)) {
      throw error(what + " must be a whole number, not " + Source.quote(field(index)));
    }
    if (value < min || value > max) {
      throw error(
          what + " is " + Source.quote(field(index)) + ", outside the range " + min + " to " + max);
    }
    if (value != 0 && ends[index] - starts[index] > 4) {
      noteDecimalMark(index);
    }
    return (int) value;
  }

  double coefficient(int index) throws BadFile {
    double value = peek(index);
    if (!(Math.abs(value) <= Limits.COEFFICIENT)) {
      throw error(
          "a coefficient must be a finite number within ±1e100, not " + Source.quote(field(index)));
    }
    noteDecimalMark(index);
    return value;
  }

  double energyOfWeight(int index) throws BadFile {
    double energy = Numbers.energyOfWeight(text, starts[index], ends[index]);
    if (Double.isNaN(energy)) {
      throw error(Tables.badWeight(field(index)));
    }
    noteDecimalMark(index);
    return energy;
  }

  /** Catches thousands separators, which would otherwise pass for decimal marks. */
  private void noteDecimalMark(int index) throws BadFile {
    int at = starts[index];
    while (at < ends[index] - 1 && text[at] != '.' && text[at] != ',') {
      at++;
    }
    if (text[at] == '.') {
      sawDecimalPoint = true;
    } else if (text[at] == ',') {
      if (sawDecimalComma || hasSemicolon || !Numbers.mayBeGrouped(field(index))) {
        sawDecimalComma = true;
      } else if (doubtfulCommaLine == 0) {
        doubtfulCommaLine = line;
      }
    }
    if (sawDecimalPoint && sawDecimalComma) {
      throw error("the file mixes decimal points and decimal commas; use one, and no grouping");
    }
  }

  BadFile error(String cause) {
    return source.error(line, cause);
  }
}

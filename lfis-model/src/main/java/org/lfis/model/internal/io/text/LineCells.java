package org.lfis.model.internal.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One line cut into cells. It is the one place that knows about separators, quotes, brackets and
 * comments after the data.
 */
public final class LineCells {
  /** Blanks, commas and semicolons all separate, and there are no empty cells. */
  public static final char ANY_SEPARATOR = 0;

  /** The bytes that change how a line is cut. */
  private static final boolean[] MARKS = new boolean[256];

  static {
    for (char mark : "#%/;\"".toCharArray()) {
      MARKS[mark] = true;
    }
  }

  private final byte[] text;
  private final char delimiter;
  private int[] starts = new int[8];
  private int[] ends = new int[8];
  private int size;
  private int paddedSize;
  private int lineStart;
  private int dataEnd;
  private boolean hasSemicolon;
  private boolean hasGap;
  private boolean hasOpenQuote;
  private boolean sawOtherSeparator;

  /** With a delimiter the line is CSV: cells may be empty or hold blanks. */
  LineCells(byte[] text, char delimiter) {
    this.text = text;
    this.delimiter = delimiter;
  }

  /** Cuts the line that starts here, and returns where it ends. */
  int cut(int from) {
    lineStart = from;
    size = 0;
    hasGap = false;
    hasOpenQuote = false;
    int lineEnd = findEnds();
    if (delimiter == ANY_SEPARATOR) {
      cutFreely();
    } else {
      cutAtDelimiter();
    }
    paddedSize = size;
    while (size > 0 && isEmpty(size - 1)) {
      size--;
    }
    return lineEnd;
  }

  private int findEnds() {
    dataEnd = -1;
    hasSemicolon = false;
    boolean quoted = false;
    int at = lineStart;
    for (; at < text.length && text[at] != '\n'; at++) {
      if (MARKS[text[at] & 0xff] && dataEnd < 0) {
        if (text[at] == '"') {
          quoted = !quoted;
        } else if (text[at] == ';') {
          hasSemicolon |= !quoted;
        } else if (!quoted && opensComment(at)) {
          dataEnd = at;
        }
      }
    }
    dataEnd = dataEnd < 0 ? at : dataEnd;
    return at;
  }

  /** Cells such as 5%, #N/A and x#1 open no comment. */
  private boolean opensComment(int at) {
    int before = at - 1;
    while (before >= lineStart && isBlank(text[before]) && text[before] != delimiter) {
      before--;
    }
    if (before < lineStart || (text[at] == '/' && !(at + 1 < text.length && text[at + 1] == '/'))) {
      return false;
    }
    boolean spaced = before < at - 1;
    if (text[at] == '#' && isSpreadsheetError(at)) {
      return false;
    }
    if (spaced && delimiter == ANY_SEPARATOR) {
      return true;
    }
    int start = before;
    while (start > lineStart && !isBlank(text[start - 1]) && ",;".indexOf(text[start - 1]) < 0) {
      start--;
    }
    return (spaced || text[at] != '%') && !Double.isNaN(Numbers.parse(text, start, before + 1));
  }

  boolean isSpreadsheetError(int at) {
    String word = new String(text, at, Math.min(8, text.length - at), UTF_8);
    return Stream.of("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!")
        .anyMatch(word::startsWith);
  }

  private void cutFreely() {
    int at = lineStart;
    int commaSeparates = -1;
    int separators = 0;
    while (at < dataEnd) {
      byte first = text[at];
      if (isBlank(first)) {
        at++;
        continue;
      }
      if (first == ';' || (first == ',' && !hasSemicolon)) {
        separators++;
        at++;
        continue;
      }
      hasGap |= separators > (size == 0 ? 0 : 1);
      separators = 0;
      int start = at;
      if (first == '"') {
        at = closingQuote(at);
        if (at > start + 1) {
          add(start + 1, at);
        }
        at++;
        continue;
      }
      for (at = pastBrackets(at); at < dataEnd && !isBlank(text[at]) && text[at] != ';'; at++) {
        if (text[at] == ',') {
          if (commaSeparates < 0) {
            commaSeparates = commasMarkDecimals() ? 0 : 1;
          }
          if (commaSeparates > 0 || at + 1 == dataEnd || !isDigit(text[at + 1])) {
            break;
          }
        } else if (text[at] == '[' || text[at] == '(') {
          at = pastBrackets(at) - 1;
        }
      }
      add(start, at);
    }
    sawOtherSeparator |= size > 1 && commaSeparates <= 0 && isDigit(text[lineStart]);
  }

  private void cutAtDelimiter() {
    for (int at = lineStart; at <= dataEnd; at++) {
      while (at < dataEnd && isBlank(text[at]) && text[at] != delimiter) {
        at++;
      }
      int start = at;
      int quote = at < dataEnd && text[at] == '"' ? closingQuote(at) : -1;
      hasOpenQuote |= quote >= dataEnd;
      at = Math.max(at, quote);
      while (at < dataEnd && text[at] != delimiter) {
        at = pastBrackets(at);
      }
      int end = trimmed(start, at);
      if (quote == end - 1 && quote > start) {
        start++;
        while (start < quote && isBlank(text[start])) {
          start++;
        }
        end = trimmed(start, quote);
      }
      add(start, end);
    }
  }

  private int trimmed(int start, int from) {
    int end = from;
    while (end > start && isBlank(text[end - 1])) {
      end--;
    }
    return end;
  }

  /** Two quotes in a row stand for one. */
  private int closingQuote(int opening) {
    int at = opening + 1;
    while (at < dataEnd && (text[at] != '"' || (at + 1 < dataEnd && text[at + 1] == '"'))) {
      at += text[at] == '"' ? 2 : 1;
    }
    return at;
  }

  /** Steps over one byte, or over all of a tuple or an index such as (0, 1) or [2,3]. */
  private int pastBrackets(int from) {
    if (text[from] != '(' && text[from] != '[') {
      return from + 1;
    }
    int depth = 0;
    for (int at = from; at < Math.min(dataEnd, from + Limits.NAME_LENGTH); at++) {
      depth += text[at] == '(' || text[at] == '[' ? 1 : text[at] == ')' || text[at] == ']' ? -1 : 0;
      if (depth <= 0) {
        return at + 1;
      }
    }
    return from + 1;
  }

  /** A lone {@code 2,5} is one number in a file whose earlier lines part theirs otherwise. */
  private boolean commasMarkDecimals() {
    if (hasSemicolon || hasBlankSeparator()) {
      return true;
    }
    return sawOtherSeparator
        && IntStream.range(lineStart, dataEnd).filter(at -> text[at] == ',').count() == 1;
  }

  /** Whether blanks alone part two cells of the line, which leaves commas to mark decimals. */
  private boolean hasBlankSeparator() {
    byte previous = ',';
    for (int at = lineStart; at < dataEnd; at++) {
      if (!isBlank(text[at])) {
        if (previous != ',' && isBlank(text[at - 1]) && text[at] != ',') {
          return true;
        }
        previous = text[at];
      }
    }
    return false;
  }

  static boolean isBlank(int b) {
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
    ends[size++] = end;
  }

  /** The number of cells up to the last that is not empty. */
  public int size() {
    return size;
  }

  /** The number of cells with the empty ones at the end. */
  public int paddedSize() {
    return paddedSize;
  }

  int start(int cell) {
    return starts[cell];
  }

  int end(int cell) {
    return ends[cell];
  }

  public boolean isEmpty(int cell) {
    return starts[cell] == ends[cell];
  }

  /** Where the data end and any comment begins. */
  int dataEnd() {
    return dataEnd;
  }

  boolean hasOpenQuote() {
    return hasOpenQuote;
  }

  boolean hasSemicolon() {
    return hasSemicolon;
  }

  /** Whether {@link #ANY_SEPARATOR} passed over an empty cell before the last one. */
  boolean hasGap() {
    return hasGap;
  }
}

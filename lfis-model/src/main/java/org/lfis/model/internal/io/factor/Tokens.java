package org.lfis.model.internal.io.factor;

import org.lfis.model.internal.io.contents.Remarks;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;

/** The fields of a file as one stream, for formats in which line breaks mean nothing. */
public final class Tokens {
  private final Rows rows;
  private int next;
  private String comment = "";
  private int commentLine;

  public Tokens(Source source) throws BadFile {
    rows =
        new Rows(source)
            .onComment(
                (text, line) -> {
                  Remarks.forbidOffset(source, text, line);
                  comment = text;
                  commentLine = line;
                });
    rows.nextAfterTitles();
  }

  boolean hasNext() throws BadFile {
    if (next < rows.size()) {
      return true;
    }
    next = 0;
    return rows.next();
  }

  private int advance(String what) throws BadFile {
    if (!hasNext()) {
      throw error(
          "the file ends where " + what + " should be; it is cut short or a count is wrong");
    }
    return next++;
  }

  String word(String what) throws BadFile {
    return rows.field(advance(what));
  }

  public int integer(String what, int min, int max) throws BadFile {
    return rows.integer(advance(what), what, min, max);
  }

  /** The number of things that follow, which must be few enough for the rest of the file. */
  int count(String what, int max) throws BadFile {
    int count = integer(what, 0, max);
    if (count > rows.fieldsLeft()) {
      throw error(what + " is " + count + ", more than the rest of the file holds");
    }
    return count;
  }

  double energyOfWeight() throws BadFile {
    return rows.energyOfWeight(advance("a table's weight"));
  }

  /** The same for a weight that is given as its natural logarithm. */
  double energyOfLogarithm() throws BadFile {
    int at = advance("a table's logarithm");
    return rows.is(at, "-inf") || rows.is(at, "-infinity")
        ? Double.POSITIVE_INFINITY
        : 0 - rows.coefficient(at);
  }

  /** The comment that follows the last token on its line; empty if there is none. */
  String comment() {
    return commentLine == line() && next == rows.size() ? comment.strip() : "";
  }

  void expectEnd() throws BadFile {
    if (hasNext()) {
      throw error(Source.quote(rows.field(next)) + " follows the last table; a count is wrong");
    }
  }

  int line() {
    return rows.line();
  }

  public BadFile error(String cause) {
    return rows.error(cause);
  }
}

package org.lfis.model.internal.io;

/** The fields of a file as one stream, for formats in which line breaks mean nothing. */
final class Tokens {
  private final Rows rows;
  private int next;

  Tokens(Source source) throws BadFile {
    rows =
        new Rows(source).onComment((comment, line) -> Remarks.warnOfOffset(source, comment, line));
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

  int integer(String what, int min, int max) throws BadFile {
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

  void expectEnd() throws BadFile {
    if (hasNext()) {
      throw error(Source.quote(rows.field(next)) + " follows the last table; a count is wrong");
    }
  }

  int line() {
    return rows.line();
  }

  BadFile error(String cause) {
    return rows.error(cause);
  }
}

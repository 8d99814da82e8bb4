package org.lfis.model.internal.io;

/**
 * How a file lays out lines of labels and a coefficient.
 *
 * @param named whether variables have names
 * @param indexed whether each line starts with its row number, as in pandas and R, or an empty cell
 */
record TermRows(char delimiter, boolean named, boolean indexed) {
  private static final int LINES_SAMPLED = 50;
  private static final int INDEXED_WIDTH = 4;

  static TermRows of(Source source) throws BadFile {
    char delimiter = Delimiters.of(source);
    Rows rows = new Rows(source, delimiter);
    boolean more = rows.next();
    boolean headed = false;
    boolean corner = false;
    for (int titles = 0;
        more && titles < Limits.TITLE_LINES && (rows.isTitleAmongNames() || rows.numbersColumns());
        titles++) {
      headed = rows.size() == INDEXED_WIDTH || rows.size() == INDEXED_WIDTH - 1;
      corner |= rows.size() == INDEXED_WIDTH && rows.isEmpty(0);
      more = rows.next();
    }
    boolean named = !more;
    boolean counted = headed && more && (rows.peek(0) == 0 || rows.peek(0) == 1);
    boolean margin = more;
    double first = counted ? rows.peek(0) : 0;
    for (int line = 0; more && line < LINES_SAMPLED; line++, more = rows.next()) {
      margin &= rows.isEmpty(0);
      counted &= rows.size() == INDEXED_WIDTH && rows.peek(0) == first + line;
      named |=
          rows.size() > 1 && !rows.isEmpty(rows.size() - 2) && !rows.looksNumeric(rows.size() - 2);
      named |= !corner && !rows.isEmpty(0) && !rows.looksNumeric(0);
    }
    // Between plain numbers, tabs may only align.
    boolean indexed = corner || counted || margin;
    return new TermRows(
        named || indexed || delimiter != '\t' ? delimiter : LineCells.ANY_SEPARATOR,
        named,
        indexed);
  }

  Rows open(Source source) {
    return new Rows(source, delimiter)
        .commentsAre(named ? Rows::isCommentAmongNames : Rows::isUsualComment);
  }
}

package org.lfis.model.internal.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;

/** Tells CSV and TSV, whose cells may be empty or hold blanks, from text that blanks part. */
public final class Delimiters {
  private static final int LINES_SAMPLED = 20;
  private static final int BYTES_SAMPLED = 1 << 16;

  private Delimiters() {}

  /** The tab, semicolon or comma that parts the cells, or else {@link LineCells#ANY_SEPARATOR}. */
  public static char of(Source source) throws BadFile {
    String head =
        new String(source.text(), 0, Math.min(source.text().length, BYTES_SAMPLED), ISO_8859_1);
    for (char delimiter : "\t;,".toCharArray()) {
      if (head.indexOf(delimiter) >= 0
          && parts(new Rows(source, delimiter).commentsAre(Rows::isCommentAmongNames))) {
        return delimiter;
      }
    }
    return LineCells.ANY_SEPARATOR;
  }

  private static boolean parts(Rows rows) throws BadFile {
    int excessOfParted = 0;
    for (int line = 0; line < LINES_SAMPLED && rows.next(); line++) {
      if (rows.paddedSize() > 1) {
        excessOfParted += isWhole(rows) ? 1 : -1;
      } else if (Character.isDigit(rows.field(0).charAt(rows.field(0).length() - 1))) {
        excessOfParted--;
      }
    }
    return excessOfParted > 0;
  }

  /** Whether no cell should have been cut further, as those of 'a b 2,5' should. */
  private static boolean isWhole(Rows rows) {
    int numbers = rows.paddedSize() == 2 && rows.size() == 2 && rows.looksNumeric(1) ? 1 : 2;
    return rows.fields().stream()
        .noneMatch(
            cell -> endsWithNumbers(cell, numbers) || cell.endsWith(",") || cell.endsWith(";"));
  }

  /** Whether blanks part the cell into words, of which the last so many are numbers. */
  private static boolean endsWithNumbers(String cell, int count) {
    List<String> words = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().splitToList(cell);
    return words.size() > 1
        && words.subList(words.size() - count, words.size()).stream()
            .noneMatch(word -> Double.isNaN(Numbers.parse(word)));
  }
}

package org.lfis.app.internal.data;

import com.google.common.base.CharMatcher;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.List;
import java.util.stream.Stream;

/** A text cut into rows of trimmed cells. Rows that hold nothing are left out. */
final class Records {
  /** As a separator, it stands for any run of blanks. */
  static final char BLANK = ' ';

  private static final int MOST_CELLS = 1 << 24;

  record Row(long line, List<String> cells) {}

  private Records() {}

  /**
   * Reads as the stream is used, which may throw {@link CsvParseException}. A quote that is never
   * closed is such a fault, since it would swallow the rest of the file.
   */
  static Stream<Row> of(String text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .trimWhitespacesAroundQuotes(!Character.isWhitespace(separator))
        .build(CsvRecordHandler.builder().maxFields(MOST_CELLS).build(), text)
        .stream()
        .map(record -> row(record, separator))
        .filter(row -> !row.cells().stream().allMatch(String::isEmpty));
  }

  private static Row row(CsvRecord record, char separator) {
    return new Row(
        record.getStartingLineNumber(),
        record.getFields().stream()
            .map(CharMatcher.whitespace()::trimFrom)
            .filter(cell -> separator != BLANK || !cell.isEmpty())
            .toList());
  }
}

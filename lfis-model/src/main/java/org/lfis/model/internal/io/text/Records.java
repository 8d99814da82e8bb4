package org.lfis.model.internal.io.text;

import com.google.common.base.CharMatcher;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.List;
import java.util.stream.Stream;

/** A text cut into rows of trimmed cells. */
public final class Records {
  /** As a separator, it stands for any run of blanks. */
  public static final char BLANK = ' ';

  private static final int MOST_CELLS = 1 << 24;

  public record Row(long line, List<String> cells) {}

  private Records() {}

  /**
   * Reads as the stream is used, which may throw {@link CsvParseException}. A quote that is never
   * closed is such a fault, since it would swallow the rest of the file.
   */
  public static Stream<Row> of(String text, char separator) {
    return withEmpty(text, separator)
        .filter(row -> !row.cells().stream().allMatch(String::isEmpty));
  }

  /** The separator of a table whose first line is its header. */
  public static char separator(String text) {
    String header =
        text.lines()
            .filter(line -> !line.isBlank())
            .findFirst()
            .orElse("")
            .replaceAll("\"[^\"]*+\"", "");
    return header.contains("\t") ? '\t' : header.contains(";") && !header.contains(",") ? ';' : ',';
  }

  /** The same as {@link #of}, with the rows whose cells are all empty. */
  public static Stream<Row> withEmpty(String text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .trimWhitespacesAroundQuotes(!Character.isWhitespace(separator))
        .build(CsvRecordHandler.builder().maxFields(MOST_CELLS).build(), text)
        .stream()
        .map(record -> row(record, separator));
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

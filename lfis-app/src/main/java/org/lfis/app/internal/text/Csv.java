package org.lfis.app.internal.text;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lfis.model.internal.io.text.Records;

/** RFC 4180 rows in which a user's text stays text when a spreadsheet opens them. */
public final class Csv {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+(\\.\\d*)?([eE][-+]?\\d+)?|Infinity)");
  private static final Pattern FORMULA_START = Pattern.compile("[\t\r]|\\s*[-+=@]");
  private static final Pattern SEPARATOR = Pattern.compile("[\",;\t\r\n]");

  private Csv() {}

  /** Writes one row. */
  public static void row(Writer out, List<String> cells) throws IOException {
    out.write(cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n")));
  }

  /**
   * Reads the rows that hold a cell, as {@link #row} or a spreadsheet wrote them.
   *
   * @throws CsvParseException if a quote is not closed
   */
  public static List<List<String>> read(String text) {
    return Records.of(text, Records.separator(text))
        .map(row -> row.cells().stream().map(Csv::live).toList())
        .toList();
  }

  private static String live(String cell) {
    return cell.startsWith("'") && FORMULA_START.matcher(cell.substring(1)).lookingAt()
        ? cell.substring(1)
        : cell;
  }

  private static String cell(String text) {
    if (NUMBER.matcher(text).matches()) {
      return text;
    }
    String inert = FORMULA_START.matcher(text).lookingAt() ? "'" + text : text;
    return SEPARATOR.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}

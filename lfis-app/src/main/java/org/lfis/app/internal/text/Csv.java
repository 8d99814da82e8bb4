package org.lfis.app.internal.text;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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

  /** Reads the rows that hold a cell, as {@link #row} or a spreadsheet wrote them. */
  public static List<List<String>> read(String text) {
    String header = text.lines().findFirst().orElse("");
    char separator = header.contains(",") ? ',' : header.contains(";") ? ';' : '\t';
    List<List<String>> rows = new ArrayList<>();
    List<String> row = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int at = 0; at <= text.length(); at++) {
      char next = at < text.length() ? text.charAt(at) : '\n';
      if (next == '"') {
        cell.append(!quoted && at > 0 && text.charAt(at - 1) == '"' ? "\"" : "");
        quoted = !quoted;
      } else if (quoted || (next != separator && next != '\n' && next != '\r')) {
        cell.append(next);
      } else {
        row.add(live(cell.toString()));
        cell.setLength(0);
        if (next != separator) {
          if (!row.stream().allMatch(String::isBlank)) {
            rows.add(row);
          }
          row = new ArrayList<>();
        }
      }
    }
    return rows;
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

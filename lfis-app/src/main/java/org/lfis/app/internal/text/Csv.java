package org.lfis.app.internal.text;

import java.io.IOException;
import java.io.Writer;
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

  private static String cell(String text) {
    if (NUMBER.matcher(text).matches()) {
      return text;
    }
    String inert = FORMULA_START.matcher(text).lookingAt() ? "'" + text : text;
    return SEPARATOR.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}

package org.lfis.model.internal.io.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Spelling;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Records;
import org.lfis.model.internal.io.text.Source;

/** Reads a table whose header names variables, and each of whose rows observes some of them. */
public final class CasesReader {
  /** What R, pandas and Weka write for an empty cell. A state of that name comes first. */
  private static final Set<String> UNOBSERVED = Set.of("NA", "NaN", "nan", "<NA>", "?");

  private CasesReader() {}

  public static List<Map<Integer, Integer>> read(Source source, Contents file) throws BadFile {
    String text = new String(source.text(), UTF_8).replaceAll("(?m)^ +$", "");
    List<Records.Row> rows = new ArrayList<>();
    try {
      Records.withEmpty(text, Records.separator(text)).forEach(rows::add);
    } catch (CsvParseException broken) {
      throw source.error(
          rows.isEmpty() ? 1 : (int) rows.get(rows.size() - 1).line() + 1,
          "a quote is not closed, or text follows a closing one");
    }
    if (rows.size() < 2) {
      throw source.error("needs a header that names variables, and a row for each case");
    }
    int[] variables = variables(source, file, rows.get(0));
    List<Map<Integer, Integer>> cases = new ArrayList<>();
    for (Records.Row row : rows.subList(1, rows.size())) {
      cases.add(observed(source, file, variables, row));
    }
    return List.copyOf(cases);
  }

  /** Each column's variable; -1 for one without a heading, such as pandas' row numbers. */
  private static int[] variables(Source source, Contents file, Records.Row header) throws BadFile {
    int line = (int) header.line();
    int[] variables = new int[header.cells().size()];
    Set<Integer> seen = new HashSet<>();
    for (int column = 0; column < variables.length; column++) {
      String name = source.checkedName(header.cells().get(column), line);
      variables[column] = name.isEmpty() ? -1 : Spelling.find(file.names().labels(), name);
      if (!name.isEmpty() && variables[column] < 0) {
        throw source.error(
            line,
            "the header's "
                + Source.quote(name)
                + " is no variable; the variables are "
                + Spelling.choices(file.names().labels()));
      }
      if (!name.isEmpty() && !seen.add(variables[column])) {
        throw source.error(line, "the header names " + Source.quote(name) + " twice");
      }
    }
    return variables;
  }

  private static Map<Integer, Integer> observed(
      Source source, Contents file, int[] variables, Records.Row row) throws BadFile {
    int line = (int) row.line();
    if (row.cells().size() != variables.length) {
      throw source.error(
          line, "has " + row.cells().size() + " cells, but the header has " + variables.length);
    }
    Map<Integer, Integer> evidence = new TreeMap<>();
    for (int column = 0; column < variables.length; column++) {
      String cell = source.checkedName(row.cells().get(column), line);
      int variable = variables[column];
      if (cell.isEmpty() || (variable < 0 && column == 0)) {
        continue;
      }
      if (variable < 0) {
        throw source.error(line, Source.quote(cell) + " is in a column that has no heading");
      }
      int value = file.value(variable, cell);
      if (value >= 0) {
        evidence.put(variable, value);
      } else if (!UNOBSERVED.contains(cell)) {
        throw source.error(
            line, "cannot observe " + Source.quote(cell) + ": " + file.valuesInWords(variable));
      }
    }
    return Collections.unmodifiableMap(evidence);
  }
}

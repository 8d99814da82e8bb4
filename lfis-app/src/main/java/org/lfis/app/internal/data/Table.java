package org.lfis.app.internal.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.lfis.model.internal.io.text.Records;
import org.lfis.model.internal.io.text.Records.Row;

/** Every column of a table with a header. */
final class Table {
  private final DataText file;
  private final Layout layout;
  private final List<Column> columns = new ArrayList<>();
  private final List<Long> lines = new ArrayList<>();
  private final List<String> firstCells = new ArrayList<>();

  Table(DataText file) {
    this.file = file;
    layout = Layout.of(file);
    Row header = layout.header();
    header.cells().forEach(heading -> columns.add(new Column(heading, columns.size())));
    try {
      Records.of(file.text(), layout.separator())
          .filter(row -> row.line() > header.line())
          .forEach(this::add);
    } catch (CsvParseException broken) {
      long last = lines.isEmpty() ? header.line() : lines.get(lines.size() - 1);
      throw file.error(last + 1, "a quote is not closed, or text follows a closing one");
    }
  }

  private void add(Row row) {
    List<String> cells = row.cells();
    boolean fits =
        cells.stream().skip(columns.size()).allMatch(String::isEmpty)
            && columns.stream().skip(cells.size()).allMatch(Column::isPadding);
    if (!fits) {
      throw file.error(
          row.line(),
          "has " + Phrases.count(cells.size(), "cell") + ", but the header has " + columns.size());
    }
    for (int at = 0; at < columns.size(); at++) {
      columns.get(at).add(row.line(), at < cells.size() ? cells.get(at) : "");
    }
    lines.add(row.line());
    firstCells.add(cells.get(0));
  }

  DataText file() {
    return file;
  }

  List<Column> columns() {
    return columns.stream().filter(column -> !column.isPadding()).toList();
  }

  int rows() {
    return lines.size();
  }

  long line(int row) {
    return lines.get(row);
  }

  /** A locale that separates cells by semicolons does so because its decimal mark is the comma. */
  boolean commasAreDecimal() {
    return layout.separator() == ';';
  }

  /** The first column where that names each row differently, and otherwise numbers from 1. */
  List<String> rowLabels() {
    Column first = columns.get(0);
    boolean named =
        (first.isText() || first.isNamedAsIndex() || first.countsRows())
            && !firstCells.contains("")
            && Set.copyOf(firstCells).size() == rows();
    return named
        ? firstCells
        : IntStream.rangeClosed(1, rows()).mapToObj(Integer::toString).toList();
  }

  /** The column that a flag names. Letter case matters only where it tells names apart. */
  Column named(String flag, String name) {
    String wanted = name.strip();
    List<Column> alike =
        columns().stream().filter(column -> column.name().equalsIgnoreCase(wanted)).toList();
    List<Column> matches =
        alike.size() == 1 ? alike : alike.stream().filter(c -> c.name().equals(wanted)).toList();
    if (matches.size() != 1) {
      throw file.error(
          flag
              + ": "
              + (alike.isEmpty() ? "no column is" : "several columns are")
              + " named "
              + DataText.quote(wanted)
              + "; the columns are "
              + Phrases.list(columns().stream().map(Column::name).toList()));
    }
    return matches.get(0);
  }
}

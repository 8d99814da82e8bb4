package org.lfis.app.internal.data;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import de.siegmar.fastcsv.reader.CsvParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lfis.app.internal.data.Cell.Kind;
import org.lfis.model.internal.io.text.Records;
import org.lfis.model.internal.io.text.Records.Row;

/** How a table is written, as its first rows show: the separator, and which row is the header. */
final class Layout {
  /** Commas come after semicolons, since they may mark decimals. */
  private static final String SEPARATORS = "\t;,|" + Records.BLANK;

  private static final char OF_ONE_COLUMN = '\t';
  private static final int ROWS_LOOKED_AT = 60;

  private final DataText file;
  private final char separator;
  private final List<Row> rows = new ArrayList<>();

  /** The usual number of cells in a row that holds a number, and the rows that are like that. */
  private final int width;

  private final List<Row> numeric;

  private Layout(DataText file, char separator) {
    this.file = file;
    this.separator = separator;
    try {
      Records.of(file.text(), separator).limit(ROWS_LOOKED_AT).forEach(rows::add);
    } catch (CsvParseException brokenQuote) {
      // The rows before it decide. If this is the separator, reading the table reports the fault.
    }
    List<Row> withNumbers = rows.stream().filter(row -> numbers(row).length > 0).toList();
    Multiset<Integer> widths = HashMultiset.create();
    withNumbers.forEach(row -> widths.add(row.cells().size()));
    width =
        withNumbers.stream()
            .map(row -> row.cells().size())
            .max(Comparator.comparingInt(widths::count))
            .orElse(0);
    numeric = withNumbers.stream().filter(row -> row.cells().size() == width).toList();
  }

  static Layout of(DataText file) {
    if (file.text().isBlank()) {
      throw file.error("is empty");
    }
    return SEPARATORS
        .chars()
        .mapToObj(separator -> new Layout(file, (char) separator))
        .filter(Layout::isTable)
        .findFirst()
        .orElseGet(() -> new Layout(file, OF_ONE_COLUMN));
  }

  char separator() {
    return separator;
  }

  private static double[] numbers(Row row) {
    return row.cells().stream()
        .map(Cell::of)
        .filter(Cell::isNumeric)
        .mapToDouble(Cell::value)
        .toArray();
  }

  private static Cell cell(Row row, int at) {
    return Cell.of(row.cells().get(at));
  }

  private boolean isTable() {
    return width > 1 && 3 * numeric.size() >= rows.size() && !isOneColumnOfDecimalCommas();
  }

  /** As a lone heading over 1,5 and 1,7 is. */
  private boolean isOneColumnOfDecimalCommas() {
    return separator == ','
        && width == 2
        && !mayHaveRowNames()
        && rows.stream()
            .filter(row -> row.cells().size() == 2)
            .allMatch(
                row -> cell(row, 0).kind() == Kind.WHOLE && cell(row, 1).kind() == Kind.WHOLE);
  }

  /** R writes row names, which all differ, under no heading. */
  private boolean mayHaveRowNames() {
    return numeric.stream().map(row -> row.cells().get(0)).distinct().count() == numeric.size();
  }

  /**
   * The row with most names among those above the data. It has a heading for each cell of a data
   * row, empty where the file gives none.
   */
  Row header() {
    Row first = firstData();
    Row header =
        rows.stream()
            .takeWhile(row -> row.line() < first.line())
            .max(Comparator.comparingLong(this::names).thenComparing(row -> !isComment(row)))
            .or(() -> Optional.of(first).filter(Layout::countsColumns))
            .orElseThrow(
                () -> file.error(first.line(), "holds numbers where a header of names should be"));
    if (rows.stream().anyMatch(row -> row.line() < header.line() && !isComment(row))) {
      file.warn(
          "line " + header.line() + " is taken as the header, and the text above is passed over");
    }
    return new Row(header.line(), headings(header));
  }

  /** The first row that has no text where most rows have a number. */
  private Row firstData() {
    if (numeric.isEmpty()) {
      boolean unclosed = file.text().chars().filter(c -> c == '"').count() % 2 == 1;
      throw file.error(unclosed ? "a quote is not closed" : "holds no row of numbers");
    }
    int[] ofNumbers =
        IntStream.range(0, width)
            .filter(
                at ->
                    2 * numeric.stream().filter(row -> cell(row, at).isNumeric()).count()
                        > numeric.size())
            .toArray();
    return numeric.stream()
        .filter(row -> IntStream.of(ofNumbers).noneMatch(at -> cell(row, at).kind() == Kind.TEXT))
        .findFirst()
        .orElse(numeric.get(0));
  }

  private static boolean isComment(Row row) {
    return row.cells().get(0).startsWith("#") || row.cells().get(0).startsWith("sep=");
  }

  /** Without the # that NumPy writes, and with the heading that R leaves out. */
  private List<String> headings(Row row) {
    List<String> cells = new ArrayList<>(row.cells());
    if (separator == Records.BLANK && cells.get(0).equals("#") && cells.size() > width) {
      cells.remove(0);
    }
    cells.set(0, cells.get(0).replaceFirst("^# +", ""));
    boolean padded = numeric.stream().allMatch(data -> data.cells().get(width - 1).isEmpty());
    if (cells.size() == width - 1 && !padded && mayHaveRowNames()) {
      cells.add(0, "");
    }
    return cells;
  }

  /** A row that does not fit the data, such as a title, has none. */
  private long names(Row row) {
    List<String> headings = headings(row);
    boolean fits =
        headings.size() >= width - 1 && headings.stream().skip(width).allMatch(String::isEmpty);
    return headings.stream()
        .filter(cell -> fits && Cell.of(cell).kind() == Kind.TEXT)
        .distinct()
        .count();
  }

  /** Numbers can be names: pandas counts columns from 0, and years follow each other. */
  private static boolean countsColumns(Row row) {
    double[] numbers = numbers(row);
    return (numbers[0] == 0 || numbers.length >= 3)
        && row.cells().stream().noneMatch(cell -> Cell.of(cell).kind() == Kind.DECIMAL_POINT)
        && IntStream.range(0, numbers.length).allMatch(at -> numbers[at] == numbers[0] + at);
  }
}

package org.lfis.app.internal.data;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import de.siegmar.fastcsv.reader.CsvParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lfis.app.internal.data.Records.Row;

/**
 * How a table is written, as its first rows show.
 *
 * @param header a heading for each cell of a data row; empty where the file gives none
 */
record Layout(char separator, Row header) {
  /** Commas come after semicolons, since they may mark decimals. */
  private static final String SEPARATORS = "\t;,|" + Records.BLANK;

  private static final char OF_ONE_COLUMN = '\t';
  private static final int ROWS_LOOKED_AT = 60;

  static Layout of(DataText file) {
    Sample sample =
        SEPARATORS
            .chars()
            .mapToObj(separator -> Sample.of(file, (char) separator))
            .filter(Sample::isTable)
            .findFirst()
            .orElseGet(() -> Sample.of(file, OF_ONE_COLUMN));
    if (sample.rows().isEmpty()) {
      throw file.error("is empty");
    }
    Row header = sample.header(file);
    if (sample.rows().stream()
        .anyMatch(
            row -> row.line() < header.line() && !row.cells().get(0).matches("(?s)(#|sep=).*"))) {
      file.warn(
          "line "
              + header.line()
              + " is taken as the header, and the text above it is passed over");
    }
    return new Layout(sample.separator(), header);
  }

  /** The first rows under one separator, and their usual number of cells. */
  private record Sample(char separator, List<Row> rows, int width) {
    static Sample of(DataText file, char separator) {
      List<Row> rows = new ArrayList<>();
      try {
        Records.of(file.text(), separator).limit(ROWS_LOOKED_AT).forEach(rows::add);
      } catch (CsvParseException brokenQuote) {
        // The rows before it decide. If this is the separator, reading the table reports the fault.
      }
      Multiset<Integer> widths = HashMultiset.create();
      rows.stream().filter(Sample::hasNumber).forEach(row -> widths.add(row.cells().size()));
      int width =
          widths.elementSet().stream()
              .max(Comparator.<Integer>comparingInt(widths::count).thenComparingInt(cells -> cells))
              .orElse(0);
      return new Sample(separator, rows, width);
    }

    private static boolean hasNumber(Row row) {
      return row.cells().stream().anyMatch(cell -> Cell.of(cell).isNumeric());
    }

    private List<Row> numeric() {
      return rows.stream().filter(row -> row.cells().size() == width && hasNumber(row)).toList();
    }

    /** A lone heading over "1,5" and "1,7" is one column with decimal commas, and not a table. */
    boolean isTable() {
      return width > 1
          && 3 * numeric().size() >= rows.size()
          && (width > 2 || hasRowNames() || rows.stream().anyMatch(this::isMoreThanDigits));
    }

    private boolean isMoreThanDigits(Row row) {
      return row.cells().size() == width
          && row.cells().stream().anyMatch(cell -> Cell.of(cell).kind() != Cell.Kind.WHOLE);
    }

    /** Whether the first cells could be the row names that R writes under no heading. */
    private boolean hasRowNames() {
      List<Row> numeric = numeric();
      return numeric.stream().map(row -> row.cells().get(0)).distinct().count() == numeric.size();
    }

    /** The row with most names among those above the data. */
    Row header(DataText file) {
      List<Row> numeric = numeric();
      if (numeric.isEmpty()) {
        throw file.error("holds no row of numbers under a header");
      }
      int[] numberColumns =
          IntStream.range(0, width)
              .filter(
                  at ->
                      2 * numeric.stream().filter(row -> isNumber(row, at)).count()
                          > numeric.size())
              .toArray();
      Row first =
          rows.stream()
              .filter(row -> isData(row, numberColumns))
              .findFirst()
              .orElse(numeric.get(0));
      return rows.stream()
          .takeWhile(row -> row.line() < first.line())
          .map(this::asHeader)
          .reduce((above, below) -> names(below) >= names(above) ? below : above)
          .or(() -> Optional.of(first).filter(Sample::countsColumns))
          .orElseThrow(
              () -> file.error(first.line(), "holds numbers where a header of names should be"));
    }

    private static boolean isNumber(Row row, int at) {
      return Cell.of(row.cells().get(at)).isNumeric();
    }

    private boolean isData(Row row, int[] numberColumns) {
      return row.cells().size() == width
          && hasNumber(row)
          && IntStream.of(numberColumns)
              .noneMatch(at -> Cell.of(row.cells().get(at)).kind() == Cell.Kind.TEXT);
    }

    /** Without the # that NumPy writes, and with the heading that R leaves out. */
    private Row asHeader(Row row) {
      List<String> cells = new ArrayList<>(row.cells());
      if (separator == Records.BLANK && cells.get(0).equals("#") && cells.size() > width) {
        cells.remove(0);
      }
      cells.set(0, cells.get(0).replaceFirst("^# +", ""));
      boolean padded = numeric().stream().allMatch(data -> data.cells().get(width - 1).isEmpty());
      if (cells.size() == width - 1 && !padded && hasRowNames()) {
        cells.add(0, "");
      }
      return new Row(row.line(), cells);
    }

    /** The words of a long title are no names. */
    private long names(Row row) {
      long distinct = row.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count();
      return row.cells().size() > width && separator == Records.BLANK
          ? 0
          : Math.min(width, distinct);
    }

    /** pandas numbers the columns that have no names, from 0. */
    private static boolean countsColumns(Row row) {
      List<String> cells = row.cells().stream().dropWhile(String::isEmpty).toList();
      return cells.equals(
          Stream.iterate(0, at -> at + 1).limit(cells.size()).map(String::valueOf).toList());
    }
  }
}

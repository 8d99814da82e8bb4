package org.lfis.model.internal.io.quadratic;

import com.google.common.collect.Comparators;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.table.Head;
import org.lfis.model.internal.io.table.Line;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.internal.io.text.Source;

/**
 * The names beside and above a square matrix.
 *
 * @param indexed whether the first cell of each row is its name or number
 * @param columns the heading of the columns, without any corner; empty if there is none
 */
record MatrixNames(
    Source source, List<First> rows, boolean indexed, List<String> columns, int headingLine) {
  private static final Pattern LAST_NUMBER = Pattern.compile("\\D*+(\\d{1,9})");

  /** A row's first cell. */
  record First(int line, String text, boolean isWord) {}

  /** The width is that of the widest row. */
  static MatrixNames of(Source source, Head head, List<First> rows, int width) {
    int size = rows.size();
    List<String> firsts = rows.stream().map(First::text).toList();
    // A strict lower triangle has a name more than it has rows or columns.
    Optional<Line> header =
        head.header()
            .filter(
                line ->
                    line.size() >= Math.min(size, width)
                        && line.size() <= Math.max(size, width) + 1)
            .filter(
                line ->
                    line.size() <= Math.max(size, width)
                        || line.cell(0).isEmpty()
                        || line.names(firsts.get(0))
                        || (rows.get(0).line() > line.number() + 1
                            && head.rows().get(0).size() == 1));
    head.warnOfTitles(header);
    List<String> cells = header.map(Line::cells).orElse(List.of());
    boolean emptyCorner = header.isPresent() && cells.get(0).isEmpty();
    boolean indexed =
        ((emptyCorner || cells.containsAll(firsts)) && (width > size || !numbers(cells)))
            || 2 * rows.stream().filter(First::isWord).count() > size
            || (width == size + 1 && Names.count(firsts));
    if (indexed && header.isEmpty() && Names.count(firsts)) {
      source.warn(rows.get(0).line(), "read the first column as the rows' numbers");
    }
    int corner = indexed && (emptyCorner || cells.size() > Math.max(size, width - 1)) ? 1 : 0;
    return new MatrixNames(
        source,
        rows,
        indexed,
        cells.subList(corner, cells.size()),
        header.map(Line::number).orElse(0));
  }

  private static boolean numbers(List<String> names) {
    return names.stream().noneMatch(name -> Double.isNaN(Numbers.parse(name)));
  }

  /** For each row, the column of the same variable. */
  int[] columnOfRow(int size) throws BadFile {
    int[] same = IntStream.range(0, size).toArray();
    if (new HashSet<>(columns).size() != columns.size() || columns.contains("")) {
      throw source.error(headingLine, "each column needs a name of its own");
    }
    List<String> rowNames = rowNames();
    if (rowNames.isEmpty() || columns.isEmpty()) {
      return same;
    }
    for (UnaryOperator<String> spelling :
        List.<UnaryOperator<String>>of(name -> name, MatrixNames::canonical)) {
      Map<String, Integer> places = new HashMap<>();
      IntStream.range(0, size)
          .forEach(column -> places.put(spelling.apply(columns.get(column)), column));
      int[] found =
          rowNames.stream().map(spelling).mapToInt(name -> places.getOrDefault(name, -1)).toArray();
      if (Arrays.equals(Arrays.stream(found).sorted().toArray(), same)) {
        return found;
      }
    }
    if ((Names.count(rowNames) && !isShuffled(columns))
        || (Names.count(columns) && !isShuffled(rowNames))) {
      return same;
    }
    int row =
        IntStream.range(0, size)
            .filter(at -> !columns.contains(rowNames.get(at)))
            .findFirst()
            .orElse(0);
    throw source.error(
        rows.get(row).line(),
        "the rows and columns must have the same names, but no column matches row "
            + Source.quote(rowNames.get(row)));
  }

  /** R puts an X before a name that starts with a digit, and a spreadsheet makes 1.0 of 1. */
  private static String canonical(String name) {
    double number = Numbers.parse(name.replaceFirst("^X", ""));
    return Double.isNaN(number) ? Names.loosely(name) : Numbers.format(number);
  }

  /** Names such as V2, V1 may or may not be in the order of rows that are only numbered. */
  private static boolean isShuffled(List<String> names) {
    List<Integer> numbers =
        names.stream()
            .map(LAST_NUMBER::matcher)
            .filter(Matcher::matches)
            .map(name -> Integer.parseInt(name.group(1)))
            .toList();
    return numbers.size() == names.size()
        && !Comparators.isInOrder(numbers, Comparator.naturalOrder())
        && Names.count(numbers.stream().sorted().map(String::valueOf).toList());
  }

  private List<String> rowNames() {
    List<String> firsts = rows.stream().map(First::text).toList();
    return indexed && !firsts.stream().allMatch(String::isEmpty) ? firsts : List.of();
  }

  /** The variables' labels, in the order of the rows. */
  Names labels(int[] columnOfRow) throws BadFile {
    List<String> rowNames = rowNames();
    boolean byRows = !rowNames.isEmpty() && !numbers(rowNames);
    if (!byRows && columns.isEmpty()) {
      return Names.counted(columnOfRow.length, 0);
    }
    List<String> labels =
        byRows ? rowNames : Arrays.stream(columnOfRow).mapToObj(columns::get).toList();
    Set<String> seen = new HashSet<>();
    for (int at = 0; at < labels.size(); at++) {
      int line = byRows ? rows.get(at).line() : headingLine;
      if (!seen.add(source.checkedName(labels.get(at), line)) || labels.get(at).isEmpty()) {
        throw source.error(line, "each row needs a name of its own");
      }
    }
    return Names.of(labels);
  }
}

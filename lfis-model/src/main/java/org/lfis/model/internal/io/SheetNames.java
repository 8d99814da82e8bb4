package org.lfis.model.internal.io;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The names beside and above a square matrix.
 *
 * @param indexed whether the first cell of each row is its name or number
 * @param columns the heading of the columns, without any corner; empty if there is none
 */
record SheetNames(
    Source source, Sheet sheet, boolean indexed, List<String> columns, int headingLine) {
  private static final Pattern LAST_NUMBER = Pattern.compile("\\D*+(\\d{1,9})");

  static SheetNames of(Source source, Sheet sheet) throws BadFile {
    List<Sheet.Row> rows = sheet.rows;
    int width = rows.stream().mapToInt(row -> row.cells().length).max().orElseThrow();
    Sheet.Heading heading = chooseHeading(sheet, width);
    sheet.headings.stream()
        .filter(other -> !other.equals(heading))
        .forEach(
            title ->
                source.warn(title.line(), "skipped " + title.quoted() + " as a title or header"));
    List<String> cells = heading == null ? List.of() : heading.cells();
    List<String> firsts = rows.stream().map(Sheet.Row::first).toList();
    boolean indexed =
        (heading != null
                && (heading.hasEmptyCorner() || cells.containsAll(firsts))
                && (width > rows.size() || !numbers(cells)))
            || 2 * rows.stream().filter(Sheet.Row::isNamed).count() > rows.size()
            || (width == rows.size() + 1 && counts(firsts));
    if (indexed && heading == null && counts(firsts)) {
      source.warn(rows.get(0).line(), "read the first column as the rows' numbers");
    }
    boolean corner =
        indexed
            && heading != null
            && (heading.hasEmptyCorner() || cells.size() > Math.max(rows.size(), width - 1));
    return new SheetNames(
        source,
        sheet,
        indexed,
        cells.subList(corner ? 1 : 0, cells.size()),
        heading == null ? 0 : heading.line());
  }

  /**
   * The last line that names the first row, or else that is as wide as the table. A row of units
   * repeats itself.
   */
  private static Sheet.@Nullable Heading chooseHeading(Sheet sheet, int width) {
    String first = Sheet.loosely(sheet.rows.get(0).first());
    int size = sheet.rows.size();
    List<Sheet.Heading> wide =
        Lists.reverse(sheet.headings).stream()
            .filter(
                heading ->
                    heading.cells().size() >= Math.min(size, width)
                        && heading.cells().size() <= Math.max(size, width) + 1)
            .sorted(
                Comparator.comparing(
                    heading -> Set.copyOf(heading.cells()).size() < heading.cells().size()))
            .toList();
    return wide.stream()
        .filter(
            heading ->
                !first.isEmpty()
                    && heading.cells().stream().map(Sheet::loosely).anyMatch(first::equals))
        .findFirst()
        .or(
            () ->
                wide.stream()
                    .filter(
                        heading ->
                            heading.hasEmptyCorner()
                                || heading.cells().size() <= Math.max(size, width)
                                || followsEmptyRow(sheet, heading))
                    .findFirst())
        .orElse(null);
  }

  private static boolean followsEmptyRow(Sheet sheet, Sheet.Heading heading) {
    return sheet.rows.get(0).line() > heading.line() + 1 && sheet.rows.get(0).cells().length == 1;
  }

  private static boolean numbers(List<String> names) {
    return names.stream().noneMatch(name -> Double.isNaN(Numbers.parse(name)));
  }

  /** Whether these are 0, 1, 2 and so on, or 1, 2, 3. */
  private static boolean counts(List<String> names) {
    double first = Numbers.parse(names.get(0));
    return (first == 0 || first == 1)
        && IntStream.range(0, names.size())
            .allMatch(at -> Numbers.parse(names.get(at)) == first + at);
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
        List.<UnaryOperator<String>>of(name -> name, SheetNames::canonical)) {
      Map<String, Integer> places = new HashMap<>();
      IntStream.range(0, size)
          .forEach(column -> places.put(spelling.apply(columns.get(column)), column));
      int[] found =
          rowNames.stream().map(spelling).mapToInt(name -> places.getOrDefault(name, -1)).toArray();
      if (Arrays.equals(Arrays.stream(found).sorted().toArray(), same)) {
        return found;
      }
    }
    if ((counts(rowNames) && !isShuffled(columns)) || (counts(columns) && !isShuffled(rowNames))) {
      return same;
    }
    int row =
        IntStream.range(0, size)
            .filter(at -> !columns.contains(rowNames.get(at)))
            .findFirst()
            .orElse(0);
    throw source.error(
        sheet.rows.get(row).line(),
        "the rows and columns must have the same names, but no column matches row "
            + Source.quote(rowNames.get(row)));
  }

  /** R puts an X before a name that starts with a digit, and a spreadsheet makes 1.0 of 1. */
  private static String canonical(String name) {
    double number = Numbers.parse(name.replaceFirst("^X", ""));
    return Double.isNaN(number) ? Sheet.loosely(name) : Numbers.format(number);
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
        && counts(numbers.stream().sorted().map(String::valueOf).toList());
  }

  private List<String> rowNames() {
    List<String> firsts = sheet.rows.stream().map(Sheet.Row::first).toList();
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
      int line = byRows ? sheet.rows.get(at).line() : headingLine;
      if (!seen.add(source.checkedName(labels.get(at), line)) || labels.get(at).isEmpty()) {
        throw source.error(line, "each row needs a name of its own");
      }
    }
    return Names.of(labels);
  }
}

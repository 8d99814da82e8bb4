package org.lfis.app.internal.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of a table that a model uses: some columns, and the rows that are complete in them. */
final class Selection {
  static final String TEXT = "text";

  private final Table table;
  private final List<Column> used = new ArrayList<>();
  private final Map<String, String> leftOut = new LinkedHashMap<>();
  private final int[] rows;

  /** The reserved columns, such as a response, are not among those chosen but must be complete. */
  Selection(Table table, ColumnChoice choice, List<Column> reserved) {
    this.table = table;
    Set<Column> candidates = new LinkedHashSet<>();
    choice.wanted().forEach(name -> candidates.add(table.named("--columns", name)));
    boolean chosen = !candidates.isEmpty();
    candidates.addAll(chosen ? List.of() : table.columns());
    choice.ignored().forEach(name -> candidates.remove(table.named("--ignore", name)));
    reserved.forEach(candidates::remove);
    for (Column column : candidates) {
      Optional<String> reason = chosen ? Optional.empty() : reasonToLeaveOut(column);
      reason.ifPresentOrElse(why -> leftOut.put(column.name(), why), () -> used.add(column));
    }
    if (used.isEmpty()) {
      throw table.file().error("no column of numbers is left" + leftOutPhrase());
    }
    List<Column> needed = Stream.concat(used.stream(), reserved.stream()).toList();
    needed.forEach(column -> column.requireNumbers(table.file(), table.commasAreDecimal()));
    rows = completeRows(needed);
  }

  /** Warns where the reason is a guess or a surprise. */
  private Optional<String> reasonToLeaveOut(Column column) {
    if (column.isEmpty()) {
      return Optional.of("empty");
    }
    if (column.isNamedAsIndex()) {
      return Optional.of("row index");
    }
    if (column.isText()) {
      column
          .textAmongNumbers()
          .ifPresent(
              text ->
                  table.file().warn(column.name() + " is left out for its text, such as " + text));
      return Optional.of(TEXT);
    }
    if (column.countsRows()) {
      table.file().warn(column.name() + " numbers the rows and is left out; --columns can name it");
      return Optional.of("row index");
    }
    column.requireNumbers(table.file(), table.commasAreDecimal());
    if (column.isConstant()) {
      table.file().warn(column.name() + " is constant and is left out");
      return Optional.of("constant");
    }
    return Optional.empty();
  }

  private int[] completeRows(List<Column> needed) {
    Set<String> gappy = new LinkedHashSet<>();
    List<Long> droppedLines = new ArrayList<>();
    IntStream.Builder complete = IntStream.builder();
    for (int row = 0; row < table.rows(); row++) {
      int own = row;
      List<String> gaps =
          needed.stream().filter(c -> Double.isNaN(c.value(own))).map(Column::name).toList();
      gappy.addAll(gaps);
      if (gaps.isEmpty()) {
        complete.add(row);
      } else {
        droppedLines.add(table.line(row));
      }
    }
    String cause = "a missing value in " + Phrases.list(List.copyOf(gappy));
    if (droppedLines.size() == table.rows()) {
      throw table.file().error("every row has " + cause + "; --ignore leaves columns out");
    }
    if (!droppedLines.isEmpty()) {
      table
          .file()
          .warn(
              "dropped "
                  + droppedLines.size()
                  + " of "
                  + table.rows()
                  + " rows for "
                  + cause
                  + (droppedLines.size() == 1 ? ": line " : ": lines ")
                  + Phrases.list(droppedLines));
    }
    return complete.build().toArray();
  }

  List<String> names() {
    return used.stream().map(Column::name).toList();
  }

  List<String> leftOutAs(String reason) {
    return leftOut.keySet().stream().filter(name -> reason.equals(leftOut.get(name))).toList();
  }

  double[][] rows() {
    return IntStream.of(rows)
        .mapToObj(row -> used.stream().mapToDouble(column -> column.value(row)).toArray())
        .toArray(double[][]::new);
  }

  double[] values(Column column) {
    return IntStream.of(rows).mapToDouble(column::value).toArray();
  }

  List<String> rowLabels() {
    return IntStream.of(rows).mapToObj(table.rowLabels()::get).toList();
  }

  /** Says which rows and columns are used, and which columns are not. */
  String phrase() {
    return Phrases.count(rows.length, "row") + " of " + Phrases.list(names()) + leftOutPhrase();
  }

  private String leftOutPhrase() {
    List<String> reasons =
        leftOut.entrySet().stream().map(e -> e.getKey() + " (" + e.getValue() + ")").toList();
    return reasons.isEmpty() ? "" : "; left out " + Phrases.list(reasons);
  }

  Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("rows", rows.length);
    facts.put("droppedRows", table.rows() - rows.length);
    facts.put("columns", names());
    facts.put("leftOut", leftOut);
    return facts;
  }
}

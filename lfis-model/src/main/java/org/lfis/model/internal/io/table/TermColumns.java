package org.lfis.model.internal.io.table;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lfis.model.internal.io.contents.Names;

/**
 * Where a table of terms has its two labels and its coefficient.
 *
 * @param start 1 if each row begins with its number or an empty cell, and else 0
 * @param header the line that says so; empty if only their order does
 */
public record TermColumns(
    int first, int second, int coefficient, int start, int width, Optional<Line> header) {
  private static final Set<String> COEFFICIENTS =
      Set.of("bias", "weight", "coef", "coeff", "coefficient", "value", "coupling", "strength");

  /** These name the coefficient only beside a pair of labels. */
  private static final Set<String> SYMBOLS = Set.of("w", "j", "q", "wij", "jij", "qij", "cost");

  /** The headings of two labels, and that of a third which would make them no pair. */
  private static final List<List<String>> LABELS =
      List.of(
          List.of("i", "j", "k"),
          List.of("u", "v"),
          List.of("source", "target"),
          List.of("from", "to"),
          List.of("src", "dst"),
          List.of("row", "col"),
          List.of("row", "column"),
          List.of("head", "tail"));

  /** Empty if the table has other than three columns, and its header does not say which count. */
  public static Optional<TermColumns> of(Head head) {
    int width = head.width();
    if (width == 3
        && head.titles().isEmpty()
        && head.comments().stream().noneMatch(line -> line.size() == 3)) {
      return Optional.of(inOrder(0));
    }
    List<Line> rows = head.rows();
    boolean counted =
        !rows.isEmpty() && Names.count(rows.stream().map(row -> row.cell(0)).toList());
    Optional<Line> header =
        head.header()
            .filter(
                line ->
                    line.size() == width
                        || (line.size() == width - 1 && counted && width > 3)
                        || (line.size() > width && !pair(line).isEmpty()))
            .or(
                () ->
                    Lists.reverse(head.comments()).stream()
                        .filter(line -> line.size() == width && !pair(line).isEmpty())
                        .findFirst());
    if (header.isEmpty()) {
      int start =
          width == 4
                  && rows.stream().allMatch(row -> row.cell(0).isEmpty() && !row.cell(1).isEmpty())
              ? 1
              : 0;
      return width == start + 3 ? Optional.of(inOrder(start)) : Optional.empty();
    }
    // R leaves out the heading of its row numbers.
    Line given = header.get();
    List<String> cells =
        new ArrayList<>(Collections.nCopies(Math.max(0, width - given.size()), ""));
    cells.addAll(given.cells());
    return under(new Line(given.number(), cells, cells.size(), given.quoted()), counted);
  }

  /** Two labels and then the coefficient, from a column on. */
  public static TermColumns inOrder(int start) {
    return new TermColumns(start, start + 1, start + 2, start, start + 3, Optional.empty());
  }

  private static Optional<TermColumns> under(Line header, boolean counted) {
    List<String> names = names(header);
    List<Integer> pair = pair(header);
    boolean numbered =
        counted
            && names.size() > 3
            && !COEFFICIENTS.contains(names.get(0))
            && !SYMBOLS.contains(names.get(0))
            && labelsIn(names).noneMatch(labels -> labels.contains(names.get(0)));
    int start = numbered || names.get(0).isEmpty() ? 1 : 0;
    List<Integer> rest =
        IntStream.range(start, names.size()).boxed().filter(at -> !pair.contains(at)).toList();
    List<Integer> weights =
        rest.stream()
            .filter(
                at ->
                    rest.size() == 1
                        || COEFFICIENTS.contains(names.get(at))
                        || (!pair.isEmpty() && SYMBOLS.contains(names.get(at))))
            .toList();
    if (pair.isEmpty()
        && weights.equals(List.of(start + 1))
        && LABELS.stream().anyMatch(labels -> labels.contains(names.get(start)))) {
      // One label and the coefficient: the other label's column is missing.
      return Optional.empty();
    }
    if (weights.size() == 1 && (!pair.isEmpty() || rest.size() == 3)) {
      List<Integer> ends =
          pair.isEmpty() ? rest.stream().filter(at -> !weights.contains(at)).toList() : pair;
      return Optional.of(
          new TermColumns(
              ends.get(0), ends.get(1), weights.get(0), start, names.size(), Optional.of(header)));
    }
    return names.size() == start + 3 ? Optional.of(inOrder(start)) : Optional.empty();
  }

  /** Whether a header names a pair of labels or a coefficient. */
  public static boolean isDeclaredBy(Line header) {
    return header.size() > 2
        && (!pair(header).isEmpty() || names(header).stream().anyMatch(COEFFICIENTS::contains));
  }

  /** Of j and J, the label is the one in the case of i. */
  private static List<String> names(Line header) {
    List<String> cells = header.cells();
    String coupling = cells.contains("i") ? "J" : "j";
    boolean both = cells.contains("j") && cells.contains("J");
    return cells.stream()
        .map(cell -> both && cell.equals(coupling) ? "jij" : Names.loosely(cell))
        .toList();
  }

  /** The headings of labels that are among these names, such as node1 and node2. */
  private static Stream<List<String>> labelsIn(List<String> names) {
    Stream<List<String>> numbered =
        names.stream()
            .filter(name -> name.matches("\\D+1"))
            .map(name -> List.of(name, name.replace('1', '2'), name.replace('1', '3')));
    return Stream.concat(LABELS.stream(), numbered)
        .filter(labels -> names.containsAll(labels.subList(0, 2)));
  }

  /** The columns of the two labels, or none. Neighbours come first, for J,I,J. */
  private static List<Integer> pair(Line header) {
    List<String> names = names(header);
    return labelsIn(names)
        .findFirst()
        .filter(labels -> labels.size() == 2 || !names.contains(labels.get(2)))
        .map(
            labels -> {
              int at = Collections.indexOfSubList(names, labels.subList(0, 2));
              return at >= 0
                  ? List.of(at, at + 1)
                  : List.of(names.indexOf(labels.get(0)), names.indexOf(labels.get(1)));
            })
        .orElse(List.of());
  }

  /** Whether the header names the labels too, so that it cannot be a title. */
  public boolean namesLabels() {
    return header.filter(line -> !pair(line).isEmpty()).isPresent();
  }

  /** Whether the coefficient's heading is a word for it, which no matrix would call a variable. */
  public boolean namesCoefficient() {
    return header.filter(line -> COEFFICIENTS.contains(names(line).get(coefficient))).isPresent();
  }

  /** The headings of the columns that are no part of a term. */
  public List<String> unused() {
    return IntStream.range(start, width)
        .filter(at -> at != first && at != second && at != coefficient)
        .mapToObj(at -> header.orElseThrow().cell(at))
        .toList();
  }
}

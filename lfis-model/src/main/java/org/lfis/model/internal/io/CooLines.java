package org.lfis.model.internal.io;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads lines of two labels and a coefficient, under any header and beside any row numbers. */
final class CooLines {
  private static final Set<String> COEFFICIENT_WORDS =
      Set.of("bias", "weight", "coef", "coeff", "coefficient", "value", "coupling", "strength");
  private static final Set<Set<String>> LABEL_PAIRS = Set.of(Set.of("i", "j"), Set.of("u", "v"));

  private record Title(int line, List<String> cells) {}

  private final Source source;
  private final Terms terms;
  private final Labels labels;
  private final List<Title> titles = new ArrayList<>();
  private int first;
  private int coefficient = 2;

  CooLines(Source source, Terms terms) {
    this.source = source;
    this.terms = terms;
    labels = new Labels(source);
  }

  /** Whether a header calls one of three columns the coefficient, as no matrix's does. */
  static boolean isHeader(Rows rows) {
    return (rows.size() == 3 || rows.size() == 4)
        && rows.fields().stream()
                .map(Ascii::toLowerCase)
                .filter(COEFFICIENT_WORDS::contains)
                .count()
            == 1;
  }

  /** Reads every line, and returns the variables' names. */
  Names read(Remarks remarks) throws BadFile {
    TermRows layout = TermRows.of(source);
    first = layout.indexed() ? 1 : 0;
    Rows rows =
        layout.open(source).onComment((comment, line) -> readComment(remarks, comment, line));
    while (rows.next()) {
      if (terms.size() > 0 || !skipHeader(rows)) {
        readTerm(rows);
      }
    }
    for (Title title : titles) {
      if (title.cells().size() <= first + 3
          && title.cells().stream().skip(first).limit(2).anyMatch(labels::isName)
          && !labelsColumns(title)) {
        throw source.error(
            title.line(), "this line names a variable, but is not two labels and a coefficient");
      }
    }
    if (terms.size() == 0 && (!titles.isEmpty() || remarks.vartype() == null)) {
      throw source.error("holds no term");
    }
    return terms.rank(labels);
  }

  private void readComment(Remarks remarks, String comment, int line) throws BadFile {
    remarks.read(comment, line);
    if (Character.isLetter(comment.charAt(0)) && comment.matches("c\\s+\\d+\\s+[-+.\\d]\\S*\\s*")) {
      source.warn(
          line,
          "skipped " + Source.quote(comment) + " as a comment; put c in quotes if it is a label");
    }
  }

  private boolean skipHeader(Rows rows) throws BadFile {
    if (rows.size() == 3 && rows.isEmpty(0) && isHeader(rows)) {
      throw rows.error(
          "beside the row numbers a column is missing; a term has two labels and a coefficient");
    }
    if (first == 1 && rows.numbersColumns()) {
      return true;
    }
    boolean likeTerm =
        coefficient < 2
            && rows.size() > first + coefficient
            && rows.looksNumeric(first + coefficient);
    if (likeTerm || !rows.isTitleAmongNames() || !rows.skipTitle()) {
      return false;
    }
    Title title = new Title(rows.line(), rows.fields());
    titles.add(title);
    List<String> columns = columns(title);
    if (isHeader(rows) && columns.stream().anyMatch(COEFFICIENT_WORDS::contains)) {
      coefficient = Iterables.indexOf(columns, COEFFICIENT_WORDS::contains);
    } else if (columns.size() == 3
        && isLabelPair(columns.subList(1, 3))
        && !isLabelPair(columns.subList(0, 2))) {
      coefficient = 0;
    }
    return true;
  }

  private static List<String> columns(Title title) {
    return title.cells().stream()
        .skip(Math.max(0, title.cells().size() - 3))
        .map(Ascii::toLowerCase)
        .toList();
  }

  private static boolean isLabelPair(List<String> columns) {
    return LABEL_PAIRS.contains(Set.copyOf(columns));
  }

  /** A header such as 'u v bias' stays one although a variable is called u. */
  private static boolean labelsColumns(Title title) {
    List<String> columns = columns(title);
    return columns.size() == 3
        && (isLabelPair(columns.subList(0, 2))
            || columns.stream().anyMatch(COEFFICIENT_WORDS::contains));
  }

  private void readTerm(Rows rows) throws BadFile {
    if (rows.size() != first + 3) {
      rows.requireNoGap();
      throw rows.error(
          (rows.size() < first + 3
                  ? "a label or the coefficient is missing in "
                  : "there is more than two labels and a coefficient in ")
              + rows.quoted()
              + "; if terms may have any number of labels, pass --format polynomial");
    }
    if (terms.size() == 0 && titles.isEmpty() && rows.quoted().equals("'0,1,2'")) {
      source.warn(
          rows.line(), "read '0,1,2' as a term; delete it if it is the header that pandas writes");
    }
    terms.add(
        labels.read(rows, first + (coefficient == 0 ? 1 : 0)),
        labels.read(rows, first + (coefficient == 2 ? 1 : 2)),
        rows.coefficient(first + coefficient),
        rows.line());
  }
}

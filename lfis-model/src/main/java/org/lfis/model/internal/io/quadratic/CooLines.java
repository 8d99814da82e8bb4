package org.lfis.model.internal.io.quadratic;

import com.google.common.primitives.Ints;
import java.util.Optional;
import org.lfis.model.internal.io.contents.Labels;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.contents.Remarks;
import org.lfis.model.internal.io.table.Head;
import org.lfis.model.internal.io.table.Line;
import org.lfis.model.internal.io.table.TermColumns;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;

/** Reads lines of two labels and a coefficient, from the columns that hold them. */
final class CooLines {
  private CooLines() {}

  /** Reads every line, and returns the variables' names. */
  static Names read(Source source, Terms terms, Remarks remarks) throws BadFile {
    Head head = Head.ofTerms(source);
    TermColumns columns = columns(source, head);
    Labels labels = new Labels(source);
    Rows rows =
        head.cursor().onComment((comment, line) -> readComment(source, remarks, comment, line));
    int least = 1 + Ints.max(columns.first(), columns.second(), columns.coefficient());
    while (head.nextRow(rows)) {
      if (rows.size() != columns.width()
          && !(rows.isDelimited() && rows.size() >= least && rows.size() < columns.width())) {
        rows.requireNoGap();
        throw rows.error(
            (rows.size() < columns.width()
                    ? "a label or the coefficient is missing in "
                    : "there is more than two labels and a coefficient in ")
                + rows.quoted()
                + "; if terms may have any number of labels, pass --format polynomial");
      }
      terms.add(
          labels.read(rows, columns.first()),
          labels.read(rows, columns.second()),
          rows.coefficient(columns.coefficient()),
          rows.line());
    }
    if (terms.size() == 0 && (!head.titles().isEmpty() || remarks.vartype() == null)) {
      throw source.error("holds no term");
    }
    for (Line title : head.titles()) {
      boolean namesVariable =
          title.size() <= columns.width()
              && (labels.isName(title.cell(columns.first()))
                  || labels.isName(title.cell(columns.second())));
      if (namesVariable && !TermColumns.isDeclaredBy(title)) {
        throw source.error(
            title.number(), "this line names a variable, but is not two labels and a coefficient");
      }
      if (title.isWord(0)
          && title.endsWithNumber()
          && (title.size() == 3 || (title.size() > 3 && head.isNamed()))) {
        throw source.error(
            title.number(),
            title.quoted()
                + " is a title or a term; start a title with #, and pass --format polynomial for terms of more labels");
      }
    }
    return terms.rank(labels);
  }

  private static TermColumns columns(Source source, Head head) throws BadFile {
    Optional<TermColumns> found = TermColumns.of(head);
    Line header = head.header().orElse(null);
    if (found.isEmpty()
        && header != null
        && header.size() == head.width()
        && (TermColumns.isDeclaredBy(header) || (header.size() > 3 && head.isNamed()))) {
      throw source.error(
          header.number(),
          "this header does not say which columns are a term's two labels and its one coefficient; name them source, target and weight, or pass --format polynomial if terms have more labels");
    }
    TermColumns columns = found.orElse(TermColumns.inOrder(0));
    int line = columns.header().isPresent() ? columns.header().get().number() : 0;
    head.warnOfTitles(
        Optional.ofNullable(line > 0 && header != null && header.number() == line ? header : null));
    if (columns.width() > columns.start() + 3) {
      source.warn(
          line,
          "the terms do not use the column " + Source.quote(String.join(", ", columns.unused())));
    } else if (line > 0 && !columns.namesLabels()) {
      source.warn(
          line,
          "took "
              + columns.header().orElseThrow().quoted()
              + " as a header, with the coefficient in column "
              + (columns.coefficient() + 1));
    } else if (head.titles().isEmpty()
        && !head.rows().isEmpty()
        && head.rows().get(0).quoted().equals("'0,1,2'")) {
      source.warn(
          head.rows().get(0).number(),
          "read '0,1,2' as a term; delete it if it is the header that pandas writes");
    }
    return columns;
  }

  private static void readComment(Source source, Remarks remarks, String comment, int line)
      throws BadFile {
    remarks.read(comment, line);
    if (comment.startsWith("c") && comment.matches("c\\s+\\d+\\s+[-+.\\d]\\S*\\s*")) {
      throw source.error(
          line,
          Source.quote(comment)
              + " is a comment or a term; start it with #, or put the label c in quotes");
    }
  }
}

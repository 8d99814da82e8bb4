package org.lfis.model.internal.io.quadratic;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.model.TermModel;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Labels;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.contents.Remarks;
import org.lfis.model.internal.io.table.Head;
import org.lfis.model.internal.io.table.TermColumns;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;
import org.lfis.model.io.Vartype;

/** Reads lines of any number of labels and then a coefficient. */
public final class PolynomialReader {
  private static final int LINES_SAMPLED = 50;

  /** A file that is COO for so long is not read to its end twice. */
  private static final int LINES_BEFORE_LONG = 1000;

  private record Monomial(int from, int to, double coefficient, int line) {}

  private final Source source;
  private final Remarks remarks;
  private final Labels labels;
  private final List<Monomial> monomials = new ArrayList<>();
  private int[] codes = new int[16];
  private int size;

  private PolynomialReader(Source source) {
    this.source = source;
    remarks = new Remarks(source);
    labels = new Labels(source);
  }

  public static Contents read(Source source, Hints options) throws BadFile {
    PolynomialReader reader = new PolynomialReader(source);
    reader.readLines();
    return reader.toFile(options);
  }

  /**
   * Whether a file that states its vartype is a polynomial and not damaged COO: its labels are
   * indices, some lines have three or more, and none repeats one as COO's linear terms do.
   */
  public static boolean fits(Head head) throws BadFile {
    Rows rows = head.cursor();
    int longLines = 0;
    boolean uneven = false;
    while (!head.isNamed() && (uneven || rows.line() < LINES_BEFORE_LONG) && rows.next()) {
      int count = rows.size() - 1;
      uneven |= count != 2 && !rows.isTitle();
      if (!rows.isTitle()
          && IntStream.range(0, count)
                  .mapToDouble(rows::peek)
                  .filter(Numbers::isIndex)
                  .distinct()
                  .count()
              < count) {
        return false;
      }
      longLines += count > 2 && !rows.isTitle() ? 1 : 0;
    }
    return longLines > 1;
  }

  private void readLines() throws BadFile {
    Head head = Head.ofTerms(source);
    if (TermColumns.of(head).filter(columns -> columns.start() > 0).isPresent()) {
      throw source.error(
          "a polynomial's lines start with a label, not with a row number or an empty cell");
    }
    if (TermColumns.of(head)
        .filter(columns -> columns.coefficient() < columns.width() - 1)
        .isPresent()) {
      throw source.error(
          "a polynomial has its coefficient last, but this file's header says otherwise");
    }
    Rows rows = head.cursor();
    // The first lines show whether a lone 2,5 is a constant or a label and its coefficient.
    while (rows.line() < LINES_SAMPLED && rows.next()) {}
    rows.onComment(remarks::read).rewind();
    while (rows.next()) {
      int last = rows.size() - 1;
      if (monomials.isEmpty() && rows.isTitle() && !rows.looksNumeric(last) && rows.skipTitle()) {
        continue;
      }
      rows.requireNoGap();
      codes = Ints.ensureCapacity(codes, size + last, size);
      int from = size;
      for (int cell = 0; cell < last; cell++) {
        // Between numbers, tabs may only align.
        if (head.isNamed() || !rows.isEmpty(cell) || !rows.quoted().contains("\t")) {
          codes[size++] = labels.read(rows, cell);
        }
      }
      monomials.add(new Monomial(from, size, rows.coefficient(last), rows.line()));
    }
    if (monomials.isEmpty()) {
      throw source.error("holds no term");
    }
  }

  private Contents toFile(Hints options) throws BadFile {
    Vartype vartype = remarks.requireVartype(options);
    Names names = labels.rank(size, codes);
    int sign = options.sign();
    TermModel.Builder model =
        TermModel.builder(names.labels().size()).addBitProduct(sign * remarks.offset());
    boolean warned = false;
    for (Monomial monomial : monomials) {
      int[] variables = Arrays.copyOfRange(codes, monomial.from(), monomial.to());
      if (vartype == Vartype.BINARY) {
        model.addBitProduct(sign * monomial.coefficient(), variables);
      } else {
        model.addSpinProduct(sign * monomial.coefficient(), variables);
        if (!warned && variables.length == 2 && variables[0] == variables[1]) {
          source.warn(
              monomial.line(),
              "a spin times itself is 1; unlike in COO, a linear term has one label");
          warned = true;
        }
      }
    }
    return Terms.file(
        source,
        model.build(),
        Format.POLYNOMIAL,
        "polynomial: each line is a product and its coefficient" + remarks.offsetNote(),
        names,
        vartype,
        options);
  }
}

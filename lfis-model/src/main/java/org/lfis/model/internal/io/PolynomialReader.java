package org.lfis.model.internal.io;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.lfis.model.TermModel;
import org.lfis.model.io.Format;
import org.lfis.model.io.Vartype;

/** Reads lines of any number of labels and then a coefficient. */
final class PolynomialReader {
  private static final Pattern ENDS_IN_NUMBER =
      Pattern.compile("[\\s,;][-+.\\d][-+.,\\deE]*+[\\s,;]*+$");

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

  static Contents read(Source source, Hints options) throws BadFile {
    PolynomialReader reader = new PolynomialReader(source);
    reader.readLines();
    return reader.toFile(options);
  }

  /**
   * Whether a file that states its vartype is a polynomial and not damaged COO: some lines have
   * three labels or more, and none repeats one as COO's linear terms do.
   */
  static boolean fits(Source source) throws BadFile {
    Rows rows = new Rows(source);
    int longLines = 0;
    while (rows.next()) {
      int count = rows.size() - 1;
      if (new HashSet<>(rows.fields().subList(0, count)).size() < count) {
        return false;
      }
      longLines += count > 2 && rows.looksNumeric(count) ? 1 : 0;
    }
    return longLines > 1;
  }

  private void readLines() throws BadFile {
    Rows rows = new Rows(source);
    if (Labels.areNames(rows)) {
      rows.commentsAre(
          line ->
              Rows.isUsualComment(line)
                  && !(Character.isLetter(line.charAt(0)) && ENDS_IN_NUMBER.matcher(line).find()));
    }
    rows.onComment(remarks::read).rewind();
    while (rows.next()) {
      int last = rows.size() - 1;
      if (monomials.isEmpty() && rows.isTitle() && !rows.looksNumeric(last) && rows.skipTitle()) {
        continue;
      }
      rows.requireNoGap();
      codes = Ints.ensureCapacity(codes, size + last, size);
      for (int cell = 0; cell < last; cell++) {
        codes[size++] = labels.read(rows, cell);
      }
      monomials.add(new Monomial(size - last, size, rows.coefficient(last), rows.line()));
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

package org.lfis.model.internal.io.clause;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lfis.model.TermModel;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Layout;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.contents.Objective;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;

/** Reads DIMACS CNF, and WCNF with or without its header. */
public final class DimacsReader {
  private static final int LINES_SAMPLED = 100;
  private static final double LEAST_CHANCE = 0.01;

  private record Header(int line, boolean weighted, int variables, int clauses, Top top) {}

  /** The weight from which clauses are hard. It is often above 2⁵³, so its text is kept. */
  private record Top(double nearest, String text) {
    static final Top NONE = new Top(Double.POSITIVE_INFINITY, "");

    boolean isReachedBy(double weight, String written) {
      return weight == nearest
          ? written.equals(text) || exactly(written).compareTo(exactly(text)) >= 0
          : weight > nearest;
    }

    private static BigDecimal exactly(String number) {
      return Numbers.exactly(number).orElse(BigDecimal.ZERO);
    }
  }

  private record Clause(double cost, int[] positive, int[] negative) {}

  private final Source source;
  private final Rows rows;
  private final LiteralWeights weights;
  private final List<Clause> clauses = new ArrayList<>();
  private @Nullable Header header;
  private int variables;
  private int[] literals = new int[16];
  private int length;

  /** The cost of the clause being read; NaN between clauses. */
  private double cost = Double.NaN;

  /** SATLIB's files close with a lone %, and then a 0 that is no clause. */
  private boolean closed;

  private DimacsReader(Source source, boolean counts) {
    this.source = source;
    weights = new LiteralWeights(source, counts);
    rows = Rows.ofProgram(source).onComment(this::readComment);
  }

  public static Contents read(Source source, Layout layout, Hints options) throws BadFile {
    Format format = layout.format();
    DimacsReader reader = new DimacsReader(source, format == Format.CNF);
    reader.readClauses(format);
    if (layout.sign() == Layout.Sign.SHAPED && reader.mayBePlainClauses()) {
      throw source.error(
          "has no p line, so each clause's first number may be a weight or a literal; add 'p cnf VARIABLES CLAUSES', or pass --format wcnf");
    }
    return reader.toFile(format, options);
  }

  /** Whether the first lines are a weight or h, literals and 0, as in WCNF without a header. */
  public static boolean isHeaderless(Source source) throws BadFile {
    Rows rows = Rows.ofProgram(source);
    IntSummaryStatistics widths = new IntSummaryStatistics();
    boolean more = rows.next();
    for (int titles = 0; more && titles < Limits.TITLE_LINES && isTitle(rows); titles++) {
      more = rows.next();
    }
    for (; more && widths.getCount() < LINES_SAMPLED; more = rows.next()) {
      int last = rows.size() - 1;
      if (last == 0
          || rows.peek(last) != 0
          || !(rows.is(0, "h") || rows.peek(0) >= 0 || Numbers.isIndex(-rows.peek(0)))
          || IntStream.range(1, last)
              .mapToDouble(rows::peek)
              .anyMatch(x -> x == 0 || x != (int) x)) {
        return false;
      }
      if (rows.is(0, "h")) {
        return true;
      }
      widths.accept(rows.size());
    }
    boolean likeMatrix =
        widths.getMin() == widths.getMax()
            && (widths.getCount() == widths.getMax() || widths.getMax() > LINES_SAMPLED);
    return widths.getMax() > 2 && !likeMatrix;
  }

  /**
   * Whether the weights differ and could each be a variable, and the other literals are so seldom
   * negative that chance could leave every first one positive.
   */
  private boolean mayBePlainClauses() {
    double positive = clauses.stream().mapToDouble(clause -> clause.positive().length).sum();
    double negative = clauses.stream().mapToDouble(clause -> clause.negative().length).sum();
    return clauses.stream()
            .allMatch(clause -> Numbers.isIndex(clause.cost() - 1) && clause.cost() <= variables)
        && clauses.stream().mapToDouble(Clause::cost).distinct().count() > 1
        && StrictMath.pow(positive / (positive + negative), clauses.size()) > LEAST_CHANCE;
  }

  private static boolean isTitle(Rows rows) {
    return rows.isTitle() && !rows.is(0, "h");
  }

  private void readComment(String comment, int line) throws BadFile {
    closed |= comment.strip().equals("%") && header != null && clauses.size() == header.clauses();
    weights.read(comment, line);
  }

  private void readClauses(Format format) throws BadFile {
    boolean more = rows.next();
    while (more && isTitle(rows) && rows.skipTitle()) {
      more = rows.next();
    }
    if (rows.is(0, "p")) {
      header = readHeader(format);
      variables = header.variables();
      more = rows.next();
    } else if (format == Format.CNF) {
      throw rows.error("a CNF file needs the line 'p cnf VARIABLES CLAUSES' before its clauses");
    } else if (!more) {
      throw source.error("holds no clause");
    }
    for (; more; more = rows.next()) {
      if (!(closed && rows.size() == 1 && rows.is(0, "0"))) {
        readLine(format);
      }
    }
    if (!Double.isNaN(cost)) {
      if (header == null || clauses.size() + 1 != header.clauses()) {
        throw rows.error("the last clause does not end with 0; the file may be cut short");
      }
      source.warn(rows.line(), "the last clause does not end with 0, so it may be cut short");
      closeClause();
    }
    if (header != null && clauses.size() != header.clauses()) {
      throw source.error(
          header.line(),
          "the header declares "
              + header.clauses()
              + " clauses, but the file has "
              + clauses.size());
    }
  }

  private Header readHeader(Format format) throws BadFile {
    boolean weighted = rows.isProgram("wcnf");
    if (!(weighted || rows.isProgram("cnf"))
        || rows.size() < 4
        || rows.size() > (weighted ? 5 : 4)) {
      throw rows.error(
          "expected 'p cnf VARIABLES CLAUSES' or 'p wcnf VARIABLES CLAUSES TOP', not "
              + rows.quoted());
    }
    if (weighted && format == Format.CNF) {
      throw rows.error("its clauses have weights; pass --format wcnf");
    }
    return new Header(
        rows.line(),
        weighted,
        rows.integer(2, "the variable count", 0, Limits.VARIABLES),
        rows.integer(3, "the clause count", 0, Integer.MAX_VALUE),
        rows.size() == 5 ? new Top(rows.roundedCoefficient(4), rows.field(4)) : Top.NONE);
  }

  private void readLine(Format format) throws BadFile {
    rows.requireNoGap();
    if (Double.isNaN(rows.peek(0))) {
      refuseExtension(Ascii.toLowerCase(rows.field(0)));
    }
    int largest = header == null ? Limits.VARIABLES : variables;
    for (int cell = 0; cell < rows.size(); cell++) {
      if (Double.isNaN(cost)) {
        if (header == null || header.weighted()) {
          cost = readCost(cell);
          continue;
        }
        // Unweighted MaxSAT is written as plain CNF.
        cost = format == Format.CNF ? Double.POSITIVE_INFINITY : 1;
      }
      int literal = rows.integer(cell, "a literal", -largest, largest);
      if (literal == 0) {
        closeClause();
      } else {
        literals = Ints.ensureCapacity(literals, length + 1, length);
        literals[length++] = literal;
        variables = Math.max(variables, Math.abs(literal));
      }
    }
    if (header == null && !Double.isNaN(cost)) {
      // No count would catch a lost 0, which turns the next weight into a literal.
      throw rows.error("this clause does not end with 0; the file may be cut short");
    }
  }

  private void refuseExtension(String keyword) throws BadFile {
    if (keyword.equals("w")) {
      throw rows.error(
          "Cachet's w lines are not read; write each as 'c p weight LITERAL WEIGHT 0'");
    } else if (keyword.matches("x(-?\\d+)?")) {
      throw rows.error("XOR clauses are not read; write them as ordinary clauses");
    } else if (keyword.equals("a") || keyword.equals("e")) {
      throw rows.error("QDIMACS quantifiers are not read; only plain CNF is");
    }
  }

  private double readCost(int cell) throws BadFile {
    if (rows.is(cell, "h")) {
      return Double.POSITIVE_INFINITY;
    }
    if (!(rows.peek(cell) >= 0)) {
      throw rows.error(
          "a clause starts with h or a weight that is not negative, not "
              + Source.quote(rows.field(cell))
              + (header == null ? "; plain CNF needs the line 'p cnf VARIABLES CLAUSES'" : ""));
    }
    return header != null
            && header.top().isReachedBy(rows.roundedCoefficient(cell), rows.field(cell))
        ? Double.POSITIVE_INFINITY
        : rows.coefficient(cell);
  }

  private void closeClause() {
    clauses.add(new Clause(cost, variablesWithSign(1), variablesWithSign(-1)));
    length = 0;
    cost = Double.NaN;
  }

  private int[] variablesWithSign(int sign) {
    int[] found = new int[length];
    int count = 0;
    for (int at = 0; at < length; at++) {
      if (sign * literals[at] > 0) {
        found[count++] = sign * literals[at] - 1;
      }
    }
    return Arrays.copyOf(found, count);
  }

  private Contents toFile(Format format, Hints options) throws BadFile {
    source.requireVariables(header == null ? rows.line() : header.line(), variables);
    TermModel.Builder model = TermModel.builder(weights.tables(variables));
    clauses.forEach(clause -> model.addClause(clause.cost(), clause.positive(), clause.negative()));
    if (options.vartype() != null || (options.maximize() && format == Format.WCNF)) {
      source.warn("--vartype and --maximize have no effect on a " + format + " file");
    }
    return new Contents(
        model.build(),
        format,
        format == Format.CNF
            ? "DIMACS CNF: 0 is false, 1 is true; every clause must hold; E = -ln of the product of the literals' weights"
            : "WCNF: 0 is false, 1 is true; hard clauses must hold; E = the weight of the false soft clauses",
        source.warnings(),
        Names.counted(variables, 1),
        null,
        format == Format.CNF ? Objective.LOG_PRODUCT : new Objective("cost", 0, 1));
  }
}

package org.lfis.model.internal.io.quadratic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.TermModel;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Labels;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.contents.Objective;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.internal.pairs.Magnitudes;
import org.lfis.model.io.Format;
import org.lfis.model.io.Vartype;

/** The terms {@code w x[i] x[j]} of a quadratic model, each with its line. i = j is linear. */
final class Terms {
  private final Source source;
  private int[] first = new int[16];
  private int[] second = new int[16];
  private int[] lines = new int[16];
  private double[] weights = new double[16];
  private int size;
  private int linearCount;

  Terms(Source source) {
    this.source = source;
  }

  void add(int i, int j, double weight, int line) {
    if (size == first.length) {
      first = Arrays.copyOf(first, 2 * size);
      second = Arrays.copyOf(second, 2 * size);
      lines = Arrays.copyOf(lines, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    first[size] = i;
    second[size] = j;
    lines[size] = line;
    weights[size++] = weight;
    linearCount += i == j ? 1 : 0;
  }

  /** Adds the line {@code i j w}, whose indices lie in a range and count from its start. */
  void addRow(Rows rows, int min, int max) throws BadFile {
    if (rows.size() != 3) {
      rows.requireNoGap();
      throw rows.error("expected two indices and a coefficient, not " + rows.quoted());
    }
    add(
        rows.integer(0, "an index", min, max) - min,
        rows.integer(1, "an index", min, max) - min,
        rows.coefficient(2),
        rows.line());
  }

  int size() {
    return size;
  }

  int linearCount() {
    return linearCount;
  }

  int first(int term) {
    return first[term];
  }

  int second(int term) {
    return second[term];
  }

  int line(int term) {
    return lines[term];
  }

  double weight(int term) {
    return weights[term];
  }

  void setWeight(int term, double weight) {
    weights[term] = weight;
  }

  /** Replaces the codes of labels by their variables, and returns those variables' names. */
  Names rank(Labels labels) throws BadFile {
    return labels.rank(size, first, second);
  }

  /** The line of the first term on the same variables as an earlier one, or 0. */
  int repeatedLine(Model built) {
    BitSet seen = new BitSet();
    for (int term = 0; term < size; term++) {
      if (first[term] == second[term]) {
        if (seen.get(first[term])) {
          return lines[term];
        }
        seen.set(first[term]);
      }
    }
    // The model has merged repeats, so where no pair went missing there is nothing to sort.
    return built instanceof IsingModel ising && ising.couplingCount() == size - linearCount
        ? 0
        : repeatedPairLine(built.variableCount());
  }

  private int repeatedPairLine(int variables) {
    int[] order = byPair(variables);
    return IntStream.range(1, size)
        .filter(at -> pair(order[at]) == pair(order[at - 1]))
        .map(at -> lines[order[at]])
        .min()
        .orElse(0);
  }

  /** The terms in order of their higher index, and then of their lower. */
  int[] byPair(int variables) {
    int[] byLower =
        sorted(IntStream.range(0, size).toArray(), variables, t -> Math.min(first[t], second[t]));
    return sorted(byLower, variables, t -> Math.max(first[t], second[t]));
  }

  /** A counting sort, which keeps the order of equals. */
  private static int[] sorted(int[] terms, int keys, IntUnaryOperator key) {
    int[] next = new int[keys + 1];
    for (int term : terms) {
      next[key.applyAsInt(term) + 1]++;
    }
    for (int k = 0; k < keys; k++) {
      next[k + 1] += next[k];
    }
    int[] sorted = new int[terms.length];
    for (int term : terms) {
      sorted[next[key.applyAsInt(term)]++] = term;
    }
    return sorted;
  }

  /** The same number for the same two indices, in either order. */
  long pair(int term) {
    return ((long) Math.min(first[term], second[term]) << 32) | Math.max(first[term], second[term]);
  }

  /**
   * The model whose energy is {@code scale * (offset + terms)}: in spin form, if that loses none.
   */
  Model toModel(int variables, Vartype vartype, double offset, double scale) {
    Magnitudes magnitudes = new Magnitudes();
    magnitudes.addConstant(offset);
    for (int term = 0; term < size; term++) {
      if (vartype == Vartype.BINARY) {
        magnitudes.addQubo(weights[term], first[term] == second[term]);
      } else {
        magnitudes.add(weights[term]);
      }
    }
    return magnitudes.absorb()
        ? toProducts(variables, vartype, offset, scale)
        : toSpins(variables, vartype, offset, scale);
  }

  private TermModel toProducts(int variables, Vartype vartype, double offset, double scale) {
    TermModel.Builder model = TermModel.builder(variables).addBitProduct(scale * offset);
    for (int term = 0; term < size; term++) {
      int[] scope = IntStream.of(first[term], second[term]).distinct().toArray();
      if (vartype == Vartype.BINARY) {
        model.addBitProduct(scale * weights[term], scope);
      } else {
        model.addSpinProduct(scale * weights[term], scope);
      }
    }
    return model.build();
  }

  private IsingModel toSpins(int variables, Vartype vartype, double offset, double scale) {
    IsingModel.Builder model = IsingModel.builder(variables).addOffset(scale * offset);
    for (int term = 0; term < size; term++) {
      double weight = scale * weights[term];
      if (vartype == Vartype.BINARY) {
        model.addQuboTerm(first[term], second[term], weight);
      } else if (first[term] == second[term]) {
        model.addField(first[term], weight);
      } else {
        model.addCoupling(first[term], second[term], weight);
      }
    }
    return model.build();
  }

  /** The file of a model that is minimised unless the options say otherwise. */
  Contents toFile(
      Format format, String layout, Names names, Vartype vartype, double offset, Hints options)
      throws BadFile {
    Model model = toModel(names.labels().size(), vartype, offset, options.sign());
    return file(source, model, format, layout, names, vartype, options);
  }

  /** The file of a sum of terms, whose model already has the sign that the options ask for. */
  static Contents file(
      Source source,
      Model model,
      Format format,
      String layout,
      Names names,
      Vartype vartype,
      Hints options)
      throws BadFile {
    checkVartype(source, vartype, options);
    boolean spins = vartype == Vartype.SPIN;
    String value = spins ? "Ising value" : "QUBO value";
    return new Contents(
        model,
        format,
        layout
            + (spins ? "; spins -1, +1" : "; binary 0, 1")
            + (options.maximize()
                ? "; E = minus the sum of the terms, which is maximised"
                : "; E = the sum of the terms, which is minimised"),
        source.warnings(),
        names,
        vartype,
        new Objective(format == Format.POLYNOMIAL ? "value" : value, 0, options.sign()));
  }

  static void checkVartype(Source source, Vartype stated, Hints options) throws BadFile {
    if (options.vartype() != null && options.vartype() != stated) {
      throw source.error(
          "its variables are " + stated.name().toLowerCase(Locale.ROOT) + ", against --vartype");
    }
  }
}

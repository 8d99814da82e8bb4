package org.lfis.model.internal.io.factor;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.internal.kinds.Models;

/**
 * Writes UAI. The offset becomes a constant table, and a table whose weights would leave the range
 * of a double becomes several equal ones whose product it is.
 */
public final class UaiWriter {
  private static final double LARGEST_ENERGY = 700;
  private static final int MAX_EXTRA_TABLES = 10_000_000;

  /** A table that is written {@code copies} times, each with that share of the energies. */
  private record Table(String scope, String weights, int copies) {}

  private UaiWriter() {}

  public static void write(FactorGraph graph, Writer out) throws IOException {
    List<Table> tables = new ArrayList<>();
    for (Factor factor : graph.factors()) {
      tables.add(table(factor.scope(), factor.energies()));
    }
    if (graph.offset() != 0) {
      // Some readers reject an empty scope, so the first variable carries the constant.
      boolean empty = graph.variableCount() == 0;
      double[] constant = new double[empty ? 1 : graph.domainSize(0)];
      Arrays.fill(constant, graph.offset());
      tables.add(table(new int[empty ? 0 : 1], constant));
    }
    long count = tables.stream().mapToLong(Table::copies).sum();
    if (count - tables.size() > MAX_EXTRA_TABLES) {
      throw new BadFile(
          "cannot write uai: the energies are too large for its plain weights; write .coo or"
              + " .json");
    }
    out.write(
        "MARKOV\n"
            + graph.variableCount()
            + "\n"
            + joined(Models.domainSizes(graph))
            + "\n"
            + count
            + "\n");
    for (Table table : tables) {
      repeat(table.scope(), table.copies(), out);
    }
    for (Table table : tables) {
      repeat(table.weights(), table.copies(), out);
    }
  }

  private static Table table(int[] scope, double[] energies) {
    double largest =
        Arrays.stream(energies).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    int copies = Math.max(1, (int) Math.ceil(largest / LARGEST_ENERGY));
    String weights =
        Arrays.stream(energies)
            .mapToObj(energy -> Numbers.format(StrictMath.exp(-energy / copies)))
            .collect(Collectors.joining(" "));
    return new Table(
        (scope.length + " " + joined(scope)).strip() + "\n",
        "\n" + energies.length + "\n" + weights + "\n",
        copies);
  }

  private static String joined(int[] numbers) {
    return Arrays.stream(numbers).mapToObj(Integer::toString).collect(Collectors.joining(" "));
  }

  private static void repeat(String text, int times, Writer out) throws IOException {
    for (int time = 0; time < times; time++) {
      out.write(text);
    }
  }
}

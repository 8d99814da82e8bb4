package org.lfis.app.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lfis.app.internal.text.AtomicFile;
import org.lfis.app.internal.text.Csv;
import org.lfis.app.internal.text.Numbers;
import org.lfis.model.data.SyntheticData;

/**
 * Synthetic data as the file that {@code --model} reads.
 *
 * @param variables those of its model
 */
record GeneratedData(String format, int variables, AtomicFile.Content content) {
  private static final double STEPS_A_UNIT = 1e5;

  /** The true component is text, so that no model takes it for data. */
  static GeneratedData of(SyntheticData.Clusters data) {
    return table(data.rows(), "source", row -> "c" + data.components()[row], data.rows().length);
  }

  static GeneratedData of(SyntheticData.Responses data) {
    return table(
        data.rows(), "y", row -> rounded(data.response()[row]), data.coefficients().length);
  }

  static GeneratedData of(List<List<String>> documents) {
    return new GeneratedData(
        "text",
        documents.stream().mapToInt(List::size).sum(),
        out -> {
          for (List<String> document : documents) {
            out.write(String.join(" ", document) + "\n");
          }
        });
  }

  private static String rounded(double value) {
    return Numbers.exact(Math.rint(value * STEPS_A_UNIT) / STEPS_A_UNIT);
  }

  private static GeneratedData table(
      double[][] rows, String lastName, IntFunction<String> lastCell, int variables) {
    return new GeneratedData(
        "csv",
        variables,
        out -> {
          List<String> header = new ArrayList<>();
          IntStream.rangeClosed(1, rows[0].length).forEach(column -> header.add("x" + column));
          header.add(lastName);
          Csv.row(out, header);
          for (int row = 0; row < rows.length; row++) {
            List<String> cells = new ArrayList<>();
            Arrays.stream(rows[row]).forEach(x -> cells.add(rounded(x)));
            cells.add(lastCell.apply(row));
            Csv.row(out, cells);
          }
        });
  }
}

package org.lfis.examples.selection;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Named columns of numbers. The last is the response and the others are predictors. */
record Dataset(List<String> names, double[][] columns) {
  /** Reads a comma-separated file with one header row. */
  static Dataset read(Path path) throws IOException {
    List<String> lines = Files.readAllLines(path);
    List<String> names = lines.isEmpty() ? List.of() : cells(lines.get(0).replace("\uFEFF", ""));
    List<double[]> rows = new ArrayList<>();
    for (int index = 1; index < lines.size(); index++) {
      if (!lines.get(index).isBlank()) {
        rows.add(numbers(lines.get(index), names.size(), path + ":" + (index + 1)));
      }
    }
    if (names.size() < 2 || rows.size() < 3) {
      throw new IllegalArgumentException(path + ": needs a header, two columns and three rows");
    }
    double[][] columns = new double[names.size()][];
    Arrays.setAll(columns, column -> rows.stream().mapToDouble(row -> row[column]).toArray());
    return new Dataset(names, columns);
  }

  private static List<String> cells(String line) {
    return Arrays.stream(line.split(",", -1)).map(cell -> cell.replace("\"", "").strip()).toList();
  }

  private static double[] numbers(String line, int count, String place) {
    String fault = place + ": expected " + count + " finite numbers";
    try {
      double[] row = cells(line).stream().mapToDouble(Double::parseDouble).toArray();
      if (row.length != count || !Arrays.stream(row).allMatch(Double::isFinite)) {
        throw new IllegalArgumentException(fault);
      }
      return row;
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(fault, e);
    }
  }

  int predictors() {
    return columns.length - 1;
  }

  int rows() {
    return columns[0].length;
  }

  /** The correlation of every pair of columns. */
  double[][] correlations() {
    double[][] unit = new double[columns.length][];
    Arrays.setAll(unit, this::standardised);
    double[][] correlations = new double[unit.length][unit.length];
    for (int i = 0; i < unit.length; i++) {
      for (int j = 0; j < unit.length; j++) {
        correlations[i][j] = Regression.dot(unit[i], unit[j], rows());
      }
    }
    return correlations;
  }

  private double[] standardised(int column) {
    if (Arrays.stream(columns[column]).allMatch(x -> x == columns[column][0])) {
      throw new IllegalArgumentException("column " + names.get(column) + " is constant");
    }
    double mean = Arrays.stream(columns[column]).sum() / rows();
    double[] centred = Arrays.stream(columns[column]).map(x -> x - mean).toArray();
    double length = Math.sqrt(Regression.dot(centred, centred, rows()));
    return Arrays.stream(centred).map(x -> x / length).toArray();
  }
}

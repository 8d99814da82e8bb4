package org.lfis.app.internal.output;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lfis.app.internal.text.Numbers;
import org.lfis.app.internal.text.TextTable;

/** Long lists and rows of numbers, as the summaries print them. */
final class Listing {
  private Listing() {}

  /** A list whose items are made only as they print. */
  static <T> Iterable<T> lazily(int count, IntFunction<T> item) {
    return () -> IntStream.range(0, count).mapToObj(item).iterator();
  }

  /** Some headings, and then one for each of so many numbers. */
  static List<String> headings(List<String> first, String prefix, int count) {
    return Stream.concat(first.stream(), IntStream.range(0, count).mapToObj(at -> prefix + at))
        .toList();
  }

  /** For CSV: some cells, and then every digit of some numbers. */
  static List<String> exact(List<String> first, double... numbers) {
    return Stream.concat(first.stream(), DoubleStream.of(numbers).mapToObj(Numbers::exact))
        .toList();
  }

  /** For a person: some cells, and then probabilities. */
  static List<String> brief(List<String> first, double... probabilities) {
    return Stream.concat(
            first.stream(), DoubleStream.of(probabilities).mapToObj(p -> Numbers.fixed(p, 4)))
        .toList();
  }

  /** The first rows of a table, and where the rest is. */
  static String cut(
      List<String> header, int rows, int most, String noun, IntFunction<List<String>> row) {
    TextTable table = new TextTable().row(header);
    IntStream.range(0, Math.min(rows, most)).mapToObj(row).forEach(table::row);
    return table + AnswerText.cut(rows > most, rows + " " + noun);
  }
}

package org.lfis.app.internal.data;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lfis.app.internal.data.Cell.Kind;

/** One column of a table as numbers, with the first cell of each kind for messages. */
final class Column {
  /** What R, pandas, readr and people call a column that only identifies the rows. */
  private static final Pattern INDEX_NAME =
      Pattern.compile(
          "(?i:unnamed: \\d+(\\.\\d+)?|\\.\\.\\.\\d+|#|row[ ._]?(names?|number|id)?|index|level_0|idx"
              + "|(.*[ ._])?id|no\\.|obs)|.*[a-z]I[dD]");

  private record Example(long line, String text) {}

  private final String heading;
  private final int place;
  private final Map<Kind, Example> firsts = new EnumMap<>(Kind.class);
  private double[] values = new double[0];
  private int size;
  private int numbersOverTexts;

  /** The place counts from 0, and the heading may be empty. */
  Column(String heading, int place) {
    this.heading = heading;
    this.place = place;
  }

  void add(long line, String text) {
    Cell cell = Cell.of(text);
    if (!firsts.containsKey(cell.kind())) {
      firsts.put(cell.kind(), new Example(line, text));
    }
    values = Doubles.ensureCapacity(values, size + 1, size);
    values[size++] = cell.value();
    numbersOverTexts += cell.isNumeric() ? 1 : cell.kind() == Kind.TEXT ? -1 : 0;
  }

  String name() {
    return heading.isEmpty() ? "column " + (place + 1) : heading;
  }

  /** NaN where it is missing. */
  double value(int row) {
    return values[row];
  }

  /** Whether it is only what a separator at the end of each line makes. */
  boolean isPadding() {
    return heading.isEmpty() && isEmpty();
  }

  boolean isEmpty() {
    return firsts.keySet().stream().allMatch(Kind.MISSING::equals);
  }

  /** A few words among numbers are faults, and must not make the column vanish. */
  boolean isText() {
    return numbersOverTexts < 0;
  }

  /** A cell of text, if there are numbers too. */
  Optional<String> textAmongNumbers() {
    return first(Kind.TEXT)
        .filter(unused -> Arrays.stream(values, 0, size).anyMatch(Double::isFinite))
        .map(example -> DataText.quote(example.text()) + " on line " + example.line());
  }

  boolean isConstant() {
    return Arrays.stream(values, 0, size).filter(Double::isFinite).distinct().limit(2).count() < 2;
  }

  /** By its heading. R reads an empty one back as X. */
  boolean isNamedAsIndex() {
    return heading.isEmpty()
        || INDEX_NAME.matcher(heading).matches()
        || (place == 0 && heading.equals("X") && risesByWholeSteps());
  }

  private boolean risesByWholeSteps() {
    return IntStream.range(0, size)
        .allMatch(row -> values[row] % 1 == 0 && (row == 0 || values[row] > values[row - 1]));
  }

  /** Whether it numbers the rows from 0 or 1: in order or, as the first column, in any order. */
  boolean countsRows() {
    double first = Arrays.stream(values, 0, size).min().orElse(Double.NaN);
    if (!(first == 0 || first == 1) || size < 3) {
      return false;
    }
    BitSet seen = new BitSet();
    for (int row = 0; row < size; row++) {
      double number = values[row] - first;
      if (number == row || (place == 0 && number % 1 == 0 && number < size)) {
        seen.set((int) number);
      }
    }
    return seen.cardinality() == size;
  }

  /** Refuses the column unless every cell is missing or a number with one meaning. */
  void requireNumbers(DataText file, boolean commasAreDecimal) {
    if (isEmpty()) {
      throw file.error(name() + " has no values");
    }
    refuse(file, first(Kind.TEXT), "is not a number");
    refuse(file, first(Kind.MALFORMED), "is not a plain, finite number");
    if (firsts.containsKey(Kind.DECIMAL_POINT)) {
      refuse(
          file,
          first(Kind.DECIMAL_COMMA).or(() -> first(Kind.DOUBTFUL_COMMA)),
          "has a comma, where other cells have a decimal point; save it without thousands"
              + " separators");
    }
    if (!commasAreDecimal && !firsts.containsKey(Kind.DECIMAL_COMMA)) {
      refuse(
          file,
          first(Kind.DOUBTFUL_COMMA),
          "may hold decimals or thousands; save it with a decimal point and no thousands separator");
    }
  }

  private Optional<Example> first(Kind kind) {
    return Optional.ofNullable(firsts.get(kind));
  }

  private void refuse(DataText file, Optional<Example> example, String cause) {
    if (example.isPresent()) {
      throw file.error(
          example.get().line(),
          DataText.quote(example.get().text()) + " in " + name() + " " + cause);
    }
  }
}

package org.lfis.model.internal.io.contents;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;

/**
 * The labels of a file in which a variable exists by being mentioned. Numbers come first, in
 * ascending order, and then names in the order of their first mention.
 */
public final class Labels {

  /** Up to this largest number for each mention, a set of bits beats sorting. */
  private static final long DENSE_RATIO = 32;

  private final Source source;
  private final Map<String, Integer> names = new LinkedHashMap<>();
  private int firstNamedLine;
  private int lastNamedLine;

  public Labels(Source source) {
    this.source = source;
  }

  /** A code for the label in a cell, which {@link #rank} later turns into its variable. */
  public int read(Rows rows, int cell) throws BadFile {
    int plain = rows.plainIndex(cell);
    if (plain >= 0) {
      return plain;
    }
    if (rows.isEmpty(cell)) {
      throw rows.error("a label is missing in " + rows.quoted());
    }
    if (rows.looksNumeric(cell)) {
      return rows.integer(cell, "an index", 0, Integer.MAX_VALUE);
    }
    String name = source.checkedName(rows.field(cell), rows.line());
    firstNamedLine = names.isEmpty() ? rows.line() : firstNamedLine;
    lastNamedLine = rows.line();
    return ~names.computeIfAbsent(name, unseen -> names.size());
  }

  public boolean isName(String text) {
    return names.containsKey(text);
  }

  /** Replaces the first {@code size} codes of each array by their variables, and names those. */
  public Names rank(int size, int[]... codes) throws BadFile {
    int[] numbers = distinctNumbers(size, codes);
    if (!names.isEmpty() || (numbers.length > 0 && numbers[numbers.length - 1] >= numbers.length)) {
      for (int[] array : codes) {
        for (int at = 0; at < size; at++) {
          array[at] =
              array[at] < 0 ? numbers.length + ~array[at] : Arrays.binarySearch(numbers, array[at]);
        }
      }
    }
    Names numbered = Names.numbered(numbers.length, variable -> numbers[variable]);
    if (names.isEmpty()) {
      return numbered;
    }
    if (numbers.length > 0) {
      checkMixture();
    }
    warnOfLookalikes(source, names.keySet());
    return Names.of(Stream.concat(numbered.labels().stream(), names.keySet().stream()).toList());
  }

  private static int[] distinctNumbers(int size, int[][] codes) {
    int largest = 0;
    for (int[] array : codes) {
      for (int at = 0; at < size; at++) {
        largest = Math.max(largest, array[at]);
      }
    }
    if (largest > DENSE_RATIO * size * codes.length) {
      return Arrays.stream(codes)
          .flatMapToInt(array -> Arrays.stream(array, 0, size))
          .filter(code -> code >= 0)
          .sorted()
          .distinct()
          .toArray();
    }
    BitSet used = new BitSet();
    for (int[] array : codes) {
      for (int at = 0; at < size; at++) {
        if (array[at] >= 0) {
          used.set(array[at]);
        }
      }
    }
    return used.stream().toArray();
  }

  /** One line of words among numbers is more likely a title, a total or a slip than a term. */
  private void checkMixture() throws BadFile {

    String name = Source.quote(names.keySet().iterator().next());
    if (firstNamedLine == lastNamedLine) {
      throw source.error(
          firstNamedLine,
          name
              + " is no index, and no other line names a variable; mend it, or start the line with # if it is a title");
    }
    source.warn(
        firstNamedLine,
        "some labels are numbers and some, such as " + name + ", are names; each is a variable");
  }

  /** Where a mention makes a label, a second spelling makes a second one. */
  public static void warnOfLookalikes(Source source, Collection<String> labels) {
    Map<String, String> seen = new HashMap<>();
    List<String> pairs = new ArrayList<>();
    for (String label : labels) {
      String other =
          seen.putIfAbsent(
              CharMatcher.is('.')
                  .trimTrailingFrom(Normalizer.normalize(label, Normalizer.Form.NFKC))
                  .toLowerCase(Locale.ROOT),
              label);
      if (other != null) {
        pairs.add(Source.quote(other) + " and " + Source.quote(label));
      }
    }
    if (!pairs.isEmpty()) {
      source.warn(
          pairs.get(0)
              + " differ only by letter case, Unicode form or a full stop, but are read as two labels"
              + (pairs.size() > 1 ? ", as are " + (pairs.size() - 1) + " more such pairs" : ""));
    }
  }
}

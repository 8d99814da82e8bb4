package org.lfis.app.internal.cli;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.lfis.app.internal.text.UsageException;

/** The argument of --components: numbers and FROM:TO ranges, separated by commas. */
final class ComponentCounts {
  private static final int LARGEST = 1000;

  private ComponentCounts() {}

  /** Ascending, and each once. */
  static List<Integer> parse(String text) {
    Set<Integer> counts = new TreeSet<>();
    for (String item : Splitter.on(',').split(text)) {
      List<Integer> ends =
          Splitter.on(':').trimResults().splitToStream(item).map(ComponentCounts::count).toList();
      int last = ends.get(ends.size() - 1);
      if (ends.size() > 2 || ends.get(0) > last) {
        throw new UsageException("--components: a range is FROM:TO, as in 1:6");
      }
      IntStream.rangeClosed(ends.get(0), last).forEach(counts::add);
    }
    return List.copyOf(counts);
  }

  private static int count(String text) {
    Integer count = Ints.tryParse(text);
    if (count == null || count < 1 || count > LARGEST) {
      throw new UsageException(
          "--components: '" + text + "' is not a whole number from 1 to " + LARGEST);
    }
    return count;
  }
}

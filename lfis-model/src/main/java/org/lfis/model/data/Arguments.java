package org.lfis.model.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.stream.IntStream;

/** The checks that the builders share. */
final class Arguments {
  private static final int MOST_COMPONENTS = 1000;

  /** Beyond these, differences of ln Γ and of determinants lose their digits. */
  private static final double LEAST_PRIOR = 1e-8;

  private static final double LARGEST_PRIOR = 1e8;

  private Arguments() {}

  static int components(int count) {
    checkArgument(
        count >= 1 && count <= MOST_COMPONENTS,
        "there must be 1 to %s components, not %s",
        MOST_COMPONENTS,
        count);
    return count;
  }

  static double prior(String name, double value) {
    checkArgument(
        value >= LEAST_PRIOR && value <= LARGEST_PRIOR, "%s must lie from 1e-8 to 1e8", name);
    return value;
  }

  static List<String> numbered(String noun, int count) {
    return IntStream.range(0, count).mapToObj(index -> noun + " " + index).toList();
  }

  static List<String> names(List<String> names, int count) {
    checkArgument(names.size() == count, "there are %s names for %s columns", names.size(), count);
    return List.copyOf(names);
  }
}

package org.lfis.app.internal.data;

import java.util.List;

/** Counts and lists within a sentence. */
final class Phrases {
  private static final int MOST_LISTED = 12;

  private Phrases() {}

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static String list(List<?> items) {
    List<String> shown = items.stream().limit(MOST_LISTED).map(Object::toString).toList();
    int rest = items.size() - shown.size();
    return String.join(", ", shown) + (rest == 0 ? "" : " and " + rest + " more");
  }
}

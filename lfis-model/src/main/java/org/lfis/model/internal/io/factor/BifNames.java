package org.lfis.model.internal.io.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Cuts BIF's lists of names, which may hold blanks, and commas within brackets as (0, 10] does. */
final class BifNames {
  private enum Cut {
    OUTER_COMMAS,
    COMMAS,
    BLANKS
  }

  private BifNames() {}

  /** The first reading of a list that is plausible, or else that by all its commas. */
  static List<String> split(String list, Predicate<List<String>> plausible) {
    return Arrays.stream(Cut.values())
        .map(cut -> split(list, cut))
        .filter(plausible)
        .findFirst()
        .orElseGet(() -> split(list, Cut.COMMAS));
  }

  private static List<String> split(String list, Cut cut) {
    List<String> names = new ArrayList<>();
    boolean quoted = false;
    int depth = 0;
    for (int at = 0, start = 0; at <= list.length(); at++) {
      char mark = at < list.length() ? list.charAt(at) : ',';
      quoted ^= mark == '"';
      if (!quoted && cut == Cut.OUTER_COMMAS) {
        depth = Math.max(0, depth + step(list, at, depth));
      }
      boolean parts = mark == ',' || (cut == Cut.BLANKS && mark == ' ');
      if (at == list.length() || (parts && !quoted && depth == 0)) {
        String name = list.substring(start, at).strip();
        if (!name.isEmpty()) {
          names.add(unquoted(name));
        }
        start = at + 1;
      }
    }
    return names;
  }

  /** An open end of an interval faces outwards, as in ]0, 10[. */
  private static int step(String list, int at, int depth) {
    char mark = at < list.length() ? list.charAt(at) : ',';
    char before = at > 0 ? list.charAt(at - 1) : ',';
    return switch (mark) {
      case '(' -> 1;
      case ')' -> -1;
      case '[' -> depth > 0 && Character.isDigit(before) ? -1 : 1;
      case ']' -> depth == 0 && (before == ',' || before == ' ') ? 1 : -1;
      default -> 0;
    };
  }

  static String unquoted(String name) {
    return name.length() > 1 && name.startsWith("\"") && name.endsWith("\"")
        ? name.substring(1, name.length() - 1)
        : name;
  }
}

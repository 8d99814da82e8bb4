package org.lfis.model.internal.io.contents;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Finds a name as a user may spell it. */
public final class Spelling {
  private static final int CHOICES_SHOWN = 8;

  private Spelling() {}

  /** Tries ever looser spellings, as long as they tell the choices apart; -1 if none does. */
  public static int find(List<String> choices, String wanted) {
    for (UnaryOperator<String> spelling :
        List.<UnaryOperator<String>>of(
            name -> name, Spelling::asJson, name -> asJson(name).replace("\"", ""))) {
      String sought = spelling.apply(wanted);
      int[] matches =
          IntStream.range(0, choices.size())
              .filter(index -> spelling.apply(choices.get(index)).equals(sought))
              .toArray();
      if (matches.length > 0) {
        return matches.length == 1 ? matches[0] : -1;
      }
    }
    return -1;
  }

  /** Lets a Python user write the tuple label ["x",1] as ('x', 1), and [0] as (0,). */
  private static String asJson(String name) {
    return CharMatcher.whitespace()
        .removeFrom(Normalizer.normalize(name, Normalizer.Form.NFC))
        .replace('(', '[')
        .replace(')', ']')
        .replace(",]", "]")
        .replace('\'', '"')
        .toLowerCase(Locale.ROOT);
  }

  public static String choices(List<String> all) {
    if (all.size() <= CHOICES_SHOWN) {
      return all.isEmpty() ? "none" : String.join(", ", all);
    }
    return String.join(", ", all.subList(0, CHOICES_SHOWN - 1))
        + ", ..., "
        + all.get(all.size() - 1);
  }
}

package org.lfis.model.internal.io.contents;

import com.google.common.base.CharMatcher;
import java.util.AbstractList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lfis.model.internal.io.text.Numbers;

/**
 * A file's names for its variables and their values.
 *
 * @param labels one for each variable
 * @param json each label as dimod's JSON spells it; empty where the label's own text decides
 * @param values each variable's state names; empty where states are numbers
 */
public record Names(List<String> labels, List<String> json, List<List<String>> values) {
  private static final CharMatcher PUNCTUATION =
      CharMatcher.ascii().and(CharMatcher.forPredicate(c -> !Character.isLetterOrDigit(c)));

  public static Names of(List<String> labels) {
    return new Names(List.copyOf(labels), List.of(), List.of());
  }

  public static Names counted(int count, int first) {
    return numbered(count, variable -> first + variable);
  }

  /** Makes each label when asked, so that a million variables hold no million strings. */
  public static Names numbered(int count, IntUnaryOperator number) {
    List<String> labels =
        new AbstractList<>() {
          @Override
          public String get(int variable) {
            return Integer.toString(number.applyAsInt(Objects.checkIndex(variable, count)));
          }

          @Override
          public int size() {
            return count;
          }
        };
    return new Names(labels, List.of(), List.of());
  }

  /** The label as a plain non-negative integer, or -1 if it is not one. */
  public int number(int variable) {
    String label = labels.get(variable);
    boolean plain =
        !label.isEmpty()
            && label.length() <= 9
            && label.chars().allMatch(c -> c >= '0' && c <= '9')
            && (label.length() == 1 || label.charAt(0) != '0');
    return plain ? Integer.parseInt(label) : -1;
  }

  public boolean areAscendingNumbers() {
    int previous = -1;
    for (int variable = 0; variable < labels.size(); variable++) {
      int number = number(variable);
      if (number <= previous) {
        return false;
      }
      previous = number;
    }
    return true;
  }

  public boolean arePositions() {
    int last = labels.size() - 1;
    return last < 0 || (number(last) == last && areAscendingNumbers());
  }

  /** R changes the punctuation of column names, and people their case. */
  public static String loosely(String name) {
    String letters = PUNCTUATION.removeFrom(name);
    return letters.chars().anyMatch(Character::isLetter) ? letters.toLowerCase(Locale.ROOT) : name;
  }

  /** Whether these are 0, 1, 2 and so on, or 1, 2, 3. */
  public static boolean count(List<String> names) {
    double first = names.isEmpty() ? Double.NaN : Numbers.parse(names.get(0));
    return (first == 0 || first == 1)
        && IntStream.range(0, names.size())
            .allMatch(at -> Numbers.parse(names.get(at)) == first + at);
  }
}

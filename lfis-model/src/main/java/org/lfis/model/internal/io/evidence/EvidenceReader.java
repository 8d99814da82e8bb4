package org.lfis.model.internal.io.evidence;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.lfis.model.Model;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.factor.Tokens;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;

/** Reads UAI evidence, with or without a leading sample count. */
public final class EvidenceReader {
  private EvidenceReader() {}

  public static Map<Integer, Integer> read(Source source, Contents file) throws BadFile {
    refuseSamples(source);
    int total = countTokens(source);
    Tokens tokens = new Tokens(source);
    // Line breaks do not tell the dialects apart, but the parity of the token count does.
    boolean hasSampleCount = total % 2 == 0;
    String what = "the number of observations";
    int count = tokens.integer(what, 0, Integer.MAX_VALUE);
    if (hasSampleCount && count == 1) {
      count = tokens.integer(what, 0, Integer.MAX_VALUE);
      total--;
    }
    if (total - 1 != 2L * count) {
      throw tokens.error(
          count
              + " observations need "
              + 2L * count
              + " numbers, but "
              + (total - 1)
              + " follow; the file is cut short or holds several samples");
    }
    if (count > 0 && file.names().areAscendingNumbers() && !file.names().arePositions()) {
      throw source.error(
          "UAI evidence counts variables from 0, but the model numbers them otherwise;"
              + " use --observe LABEL=VALUE");
    }
    Model model = file.model();
    Map<Integer, Integer> evidence = new TreeMap<>();
    for (int observation = 0; observation < count; observation++) {
      int variable = tokens.integer("a variable index", 0, model.variableCount() - 1);
      String name = "variable " + file.names().labels().get(variable);
      int value = tokens.integer("the value of " + name, 0, model.domainSize(variable) - 1);
      Integer earlier = evidence.put(variable, value);
      if (earlier != null && earlier != value) {
        throw tokens.error(name + " is observed as both " + earlier + " and " + value);
      }
    }
    if (!source.warnings().isEmpty()) {
      // Evidence has no way to carry a warning, and no line may be skipped in silence.
      throw source.error(
          "has text that is not understood; remove it, or make it a plain # comment");
    }
    return Collections.unmodifiableMap(evidence);
  }

  /** A count and then so many lines of evidence, which their numbers alone could pass for one. */
  private static void refuseSamples(Source source) throws BadFile {
    Rows rows = new Rows(source);
    double samples = rows.next() && rows.size() == 1 ? rows.peek(0) : 0;
    int lines = 0;
    while (rows.next()) {
      if (rows.size() != 1 + 2 * rows.peek(0)) {
        return;
      }
      lines++;
    }
    if (samples > 1 && lines == samples) {
      throw source.error(
          1, "holds " + lines + " samples of evidence; put one in a file, and run each");
    }
  }

  /** Whether the file is {@code 0} or {@code 1 0}, as most that ship beside a model are. */
  public static boolean observesNothing(Source source) throws BadFile {
    return countTokens(source) <= 2;
  }

  private static int countTokens(Source source) throws BadFile {
    Rows rows = new Rows(source);
    int total = 0;
    for (boolean more = rows.nextAfterTitles(); more; more = rows.next()) {
      total += rows.size();
    }
    return total;
  }
}

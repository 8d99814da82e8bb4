package org.lfis.model.internal.io.clause;

import com.google.common.base.Ascii;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.io.contents.Remarks;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.internal.io.text.Source;

/** What the comments of a DIMACS file say about its count: weights of literals, and projection. */
final class LiteralWeights {
  private static final Pattern GAP = Pattern.compile("[\\s,;\"]+");
  private static final Pattern MULTIPLIER =
      Pattern.compile("c must multiply by (\\S+?)(?:(?:\\*\\*|\\^)(\\d{1,9}))?(?: 0)?");

  /** Numbers that are meant as weights, in a spelling that is not read. */
  private static final Pattern UNREAD_WEIGHT =
      Pattern.compile(
          "(?i)^[c#%]\\W*+(p\\W++)?(w|weights?)\\W++\\d[-+\\d\\s.,;/e\"]*+$|\\bmust multiply by\\b");

  private static final Pattern LIKE_WEIGHT =
      Pattern.compile(
          "(?i)^c\\W++(p\\s(?!optshow)|(w|weights?)\\W++\\d|.*\\bmultiply by\\b)|^[#%]\\W*+(p\\s+)?weight\\W++\\d");

  /** From here on, 1 less a weight's nearest double is good to ten digits. */
  private static final double LEAST_PLAIN_COMPLEMENT = 0x1p-20;

  private record Weight(String numerator, String denominator, double energy, int line) {
    /** -ln(1 - W); NaN for a weight above 1. */
    double complementEnergy() {
      double divisor = Numbers.parse(denominator);
      double value = Numbers.parse(numerator) / divisor;
      if (divisor >= Double.MIN_NORMAL
          && Double.isFinite(divisor)
          && 1 - value >= LEAST_PLAIN_COMPLEMENT) {
        return 0 - StrictMath.log1p(-value);
      }
      BigDecimal whole = Numbers.exactly(denominator).orElseThrow();
      BigDecimal rest =
          whole.subtract(Numbers.exactly(numerator).orElseThrow(), MathContext.DECIMAL128);
      return Numbers.energyOfWeight(rest.toString()) - Numbers.energyOfWeight(denominator);
    }
  }

  private final Source source;
  private final Map<Integer, Weight> weights = new TreeMap<>();
  private final Set<Integer> shown = new HashSet<>();
  private final boolean counts;
  private int projectionLine;
  private int listLine;
  private int listed;
  private double multiplierEnergy;

  /** Unless the file {@code counts} solutions, its comments say nothing. */
  LiteralWeights(Source source, boolean counts) {
    this.counts = counts;
    this.source = source;
  }

  void read(String comment, int line) throws BadFile {
    List<String> words = List.of(GAP.split(Ascii.toLowerCase(comment), 0));
    String keyword = String.join(" ", words.subList(0, Math.min(3, words.size())));
    Matcher multiplier = MULTIPLIER.matcher(String.join(" ", words));
    if (!counts && (keyword.equals("c p weight") || UNREAD_WEIGHT.matcher(comment).find())) {
      source.warn(
          "comments that weigh literals or the count are for CNF, and mean nothing in WCNF");
    } else if (keyword.matches("c weights [-+.\\d].*") && UNREAD_WEIGHT.matcher(comment).find()) {
      readList(words.subList(2, words.size()), line);
    } else if (multiplier.matches()) {
      multiplierEnergy +=
          energyOf(multiplier.group(1), line)
              * (multiplier.group(2) == null ? 1 : Integer.parseInt(multiplier.group(2)));
    } else if (keyword.equals("c p weight")) {
      readWeight(words.subList(3, words.size()), comment, line);
    } else if (keyword.equals("c p show") || keyword.matches("c ind \\d+")) {
      projectionLine = projectionLine == 0 ? line : projectionLine;
      words.forEach(word -> shown.add((int) Numbers.parse(word)));
    } else if (UNREAD_WEIGHT.matcher(comment).find()) {
      throw source.error(
          line,
          Source.quote(comment)
              + " is not read, and could change the count; write 'c p weight LITERAL WEIGHT 0', or delete it");
    } else if (LIKE_WEIGHT.matcher(comment).find()) {
      source.warn(
          line,
          "ignored the comment "
              + Source.quote(comment)
              + "; a weight is written 'c p weight LITERAL WEIGHT 0'");
    } else {
      Remarks.forbidOffset(source, comment, line);
    }
  }

  private void readWeight(List<String> words, String comment, int line) throws BadFile {
    double literal = words.isEmpty() ? 0 : Numbers.parse(words.get(0));
    boolean closed = words.size() == 2 || (words.size() == 3 && words.get(2).equals("0"));
    if (!closed || literal == 0 || literal != (int) literal) {
      throw source.error(
          line, "expected 'c p weight LITERAL WEIGHT 0', not " + Source.quote(comment));
    }
    put((int) literal, words.get(1), line);
  }

  /** PySDD lists the weights of 1, -1, 2, -2 and so on. */
  private void readList(List<String> list, int line) throws BadFile {
    if (list.size() % 2 != 0 || listLine > 0) {
      throw source.error(line, "'c weights' comes once, with two weights for each variable");
    }
    listLine = line;
    listed = list.size() / 2;
    for (int at = 0; at < list.size(); at++) {
      put((at / 2 + 1) * (at % 2 == 0 ? 1 : -1), list.get(at), line);
    }
  }

  private double energyOf(String weight, int line) throws BadFile {
    String[] fraction = weight.split("/", 2);
    double energy =
        Numbers.energyOfWeight(fraction[0])
            - (fraction.length == 2 ? Numbers.energyOfWeight(fraction[1]) : 0);
    if (!(energy > Double.NEGATIVE_INFINITY)) {
      throw source.error(
          line,
          "a weight must be a number or a fraction, and not negative, not " + Source.quote(weight));
    }
    return energy;
  }

  private void put(int literal, String weight, int line) throws BadFile {
    String[] fraction = weight.split("/", 2);
    double energy = energyOf(weight, line);
    Weight earlier =
        weights.put(
            literal,
            new Weight(fraction[0], fraction.length == 2 ? fraction[1] : "1", energy, line));
    if (earlier != null && earlier.energy() != energy) {
      throw source.error(
          line, "literal " + literal + " has another weight on line " + earlier.line());
    }
  }

  /** A table for each variable whose literals do not both weigh 1. */
  FactorGraph tables(int variables) throws BadFile {
    if (projectionLine > 0 && !IntStream.rangeClosed(1, variables).allMatch(shown::contains)) {
      throw source.error(
          projectionLine,
          "projected counting is not supported; delete such lines to count over all variables");
    }
    if (listLine > 0 && listed != variables) {
      throw source.error(
          listLine, "'c weights' lists " + listed + " variables, but the file has " + variables);
    }
    int[] sizes = new int[variables];
    Arrays.fill(sizes, 2);
    FactorGraph.Builder graph = FactorGraph.builder(sizes);
    if (multiplierEnergy != 0) {
      graph.addEnergies(new int[0], multiplierEnergy);
    }
    for (Map.Entry<Integer, Weight> entry : weights.entrySet()) {
      int literal = entry.getKey();
      Weight weight = entry.getValue();
      if (literal > variables || literal < -variables) {
        throw source.error(
            weight.line(), "literal " + literal + " is outside the " + variables + " variables");
      }
      Weight opposite = weights.get(-literal);
      if (opposite != null && literal < 0) {
        continue;
      }
      double other = opposite != null ? opposite.energy() : complement(weight);
      if (other != 0 || weight.energy() != 0) {
        graph.addEnergies(
            new int[] {Math.abs(literal) - 1},
            literal > 0 ? other : weight.energy(),
            literal > 0 ? weight.energy() : other);
      }
    }
    return graph.build();
  }

  /** A literal without a weight has 1 less that of its opposite. */
  private double complement(Weight weight) throws BadFile {
    double energy = weight.complementEnergy();
    if (Double.isNaN(energy)) {
      throw source.error(
          weight.line(), "a weight above 1 needs a weight for the opposite literal too");
    }
    return energy;
  }
}

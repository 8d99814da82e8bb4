package org.lfis.model.internal.io.factor;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;

/** Reads the UAI competitions' model format, also as aGrUM and toulbar2 write it. */
public final class UaiReader {
  /** aGrUM names the child after a scope. People write P(B | A) there. */
  private static final Pattern CHILD_NAME = Pattern.compile("#[^|(]+");

  /** aGrUM lists a table's variables after its length, the fastest first. */
  private static final Pattern ORDER = Pattern.compile("#\\s*+\\{([\\d\\s,;]++)}");

  private UaiReader() {}

  public static Contents read(Source source, Format format, Hints options) throws BadFile {
    Tokens tokens = new Tokens(source);
    String kind = tokens.word("MARKOV or BAYES");
    if (!kind.equalsIgnoreCase("MARKOV") && !kind.equalsIgnoreCase("BAYES")) {
      throw tokens.error("a UAI file starts with MARKOV or BAYES, not " + Source.quote(kind));
    }
    int[] domainSizes = new int[tokens.count("the variable count", Limits.VARIABLES)];
    for (int variable = 0; variable < domainSizes.length; variable++) {
      domainSizes[variable] = tokens.integer("a domain size", 1, Limits.DOMAIN_SIZE);
    }
    int[][] scopes = new int[tokens.count("the factor count", Integer.MAX_VALUE)][];
    boolean childrenNamed = kind.equalsIgnoreCase("BAYES") && scopes.length == domainSizes.length;
    for (int factor = 0; factor < scopes.length; factor++) {
      int[] scope = new int[tokens.count("a factor's arity", Limits.ARITY)];
      for (int position = 0; position < scope.length; position++) {
        scope[position] = tokens.integer("a variable index", 0, domainSizes.length - 1);
      }
      Tables.checkDistinct(source, tokens.line(), scope);
      scopes[factor] = scope;
      childrenNamed &= CHILD_NAME.matcher(tokens.comment()).matches();
    }
    boolean firstFastest = childrenNamed && reverseParents(scopes);
    if (firstFastest) {
      source.warn(
          "a name follows each scope, as aGrUM writes them, so the first parent changes fastest; delete those comments if the last one does");
    }
    FactorGraph.Builder graph = FactorGraph.builder(domainSizes);
    boolean conditional = kind.equalsIgnoreCase("BAYES");
    for (int factor = 0; factor < scopes.length; factor++) {
      int declared = tokens.count("a table's length", Limits.TABLE_ENTRIES);
      Matcher order = ORDER.matcher(tokens.comment());
      if (order.matches()) {
        scopes[factor] = reordered(tokens, scopes[factor], order.group(1));
        firstFastest = true;
      }
      int[] sizes = Arrays.stream(scopes[factor]).map(variable -> domainSizes[variable]).toArray();
      int size = Tables.size(source, tokens.line(), sizes);
      if (declared != size) {
        throw tokens.error(
            "factor " + factor + " declares " + declared + " entries, but its scope needs " + size);
      }
      double[] energies = new double[size];
      for (int index = 0; index < size; index++) {
        energies[index] =
            format == Format.LG ? tokens.energyOfLogarithm() : tokens.energyOfWeight();
      }
      graph.addEnergies(scopes[factor], energies);
      if (conditional
          && sizes.length > 0
          && !Tables.rowsSumToOne(energies, sizes[sizes.length - 1], 1)) {
        source.warn(
            tokens.line(),
            "the rows of table "
                + factor
                + " do not sum to 1, and are used as written; "
                + likelyCause(energies, sizes));
        conditional = false;
      }
    }
    tokens.expectEnd();
    return Tables.file(
        source,
        options,
        format,
        (format == Format.LG ? "UAI: natural logarithms of weights, " : "UAI: plain weights, ")
            + (firstFastest
                ? "in aGrUM's order, with the first variable fastest"
                : "the last variable of a scope changes fastest"),
        graph.build(),
        Names.counted(domainSizes.length, 0));
  }

  /** Returns whether that changed a scope. */
  private static boolean reverseParents(int[][] scopes) {
    Arrays.stream(scopes).forEach(scope -> Ints.reverse(scope, 0, Math.max(0, scope.length - 1)));
    return Arrays.stream(scopes).anyMatch(scope -> scope.length > 2);
  }

  /** The scope with its fastest variable last. */
  private static int[] reordered(Tokens tokens, int[] scope, String fastestFirst) throws BadFile {
    int[] listed =
        Splitter.on(CharMatcher.inRange('0', '9').negate())
            .omitEmptyStrings()
            .splitToStream(fastestFirst)
            .mapToInt(number -> (int) Numbers.parse(number))
            .toArray();
    if (listed.length != scope.length || !Ints.asList(listed).containsAll(Ints.asList(scope))) {
      throw tokens.error("the comment lists other variables than this table's scope has");
    }
    Ints.reverse(listed);
    return listed;
  }

  private static String likelyCause(double[] energies, int[] sizes) {
    for (int child : new int[] {sizes[sizes.length - 1], sizes[0]}) {
      if (Tables.rowsSumToOne(energies, child, energies.length / child)) {
        return "its columns do, so the child probably changes slowest, whereas in UAI it comes last in the scope and changes fastest";
      }
    }
    return "if they are no conditional probabilities, the file should start with MARKOV";
  }
}

package org.lfis.model.internal.io;

import java.util.Arrays;
import org.lfis.model.FactorGraph;
import org.lfis.model.io.Format;

/** Reads the UAI competitions' model format. */
final class UaiReader {
  private UaiReader() {}

  static Contents read(Source source, Hints options) throws BadFile {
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
    for (int factor = 0; factor < scopes.length; factor++) {
      int[] scope = new int[tokens.count("a factor's arity", Limits.ARITY)];
      for (int position = 0; position < scope.length; position++) {
        scope[position] = tokens.integer("a variable index", 0, domainSizes.length - 1);
      }
      Tables.checkDistinct(source, tokens.line(), scope);
      scopes[factor] = scope;
    }
    FactorGraph.Builder graph = FactorGraph.builder(domainSizes);
    boolean conditional = kind.equalsIgnoreCase("BAYES");
    for (int factor = 0; factor < scopes.length; factor++) {
      int declared = tokens.count("a table's length", Limits.TABLE_ENTRIES);
      int[] sizes = Arrays.stream(scopes[factor]).map(variable -> domainSizes[variable]).toArray();
      int size = Tables.size(source, tokens.line(), sizes);
      if (declared != size) {
        throw tokens.error(
            "factor " + factor + " declares " + declared + " entries, but its scope needs " + size);
      }
      double[] energies = new double[size];
      for (int index = 0; index < size; index++) {
        energies[index] = tokens.energyOfWeight();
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
        Format.UAI,
        "UAI: plain weights, the last variable of a scope changes fastest",
        graph.build(),
        Names.counted(domainSizes.length, 0));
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

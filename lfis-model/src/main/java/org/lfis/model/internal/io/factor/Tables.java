package org.lfis.model.internal.io.factor;

import java.util.Arrays;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.contents.Objective;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;

/** What the readers of factor tables share. */
final class Tables {
  private static final double SUM_TOLERANCE = 1e-3;

  private Tables() {}

  /**
   * Whether the weights sum to 1 over a variable of this size and stride, wherever the others are.
   */
  static boolean rowsSumToOne(double[] energies, int size, int stride) {
    double[] sums = new double[energies.length / size];
    for (int entry = 0; entry < energies.length; entry++) {
      sums[entry / (size * stride) * stride + entry % stride] += StrictMath.exp(-energies[entry]);
    }
    return Arrays.stream(sums).allMatch(sum -> Math.abs(sum - 1) <= SUM_TOLERANCE);
  }

  /** The number of entries in a table over domains of these sizes. */
  static int size(Source source, int line, int[] domainSizes) throws BadFile {
    long size = 1;
    for (int domainSize : domainSizes) {
      size *= domainSize;
      if (size > Limits.TABLE_ENTRIES) {
        throw source.error(line, "a table can have at most " + Limits.TABLE_ENTRIES + " entries");
      }
    }
    return (int) size;
  }

  static void checkDistinct(Source source, int line, int[] scope) throws BadFile {
    int[] sorted = scope.clone();
    Arrays.sort(sorted);
    for (int position = 1; position < sorted.length; position++) {
      if (sorted[position] == sorted[position - 1]) {
        throw source.error(line, "a variable appears twice in one factor");
      }
    }
  }

  static Contents file(
      Source source, Hints options, Format format, String layout, FactorGraph graph, Names names) {
    if (options.vartype() != null) {
      source.warn("--vartype has no effect on a " + format + " file");
    }
    return new Contents(
        graph,
        format,
        layout + "; E = -ln of the product of the tables",
        source.warnings(),
        names,
        null,
        Objective.LOG_PRODUCT);
  }
}

package org.lfis.app.internal.cli;

import java.io.IOException;
import java.io.Writer;
import org.lfis.app.internal.text.Numbers;
import org.lfis.parallel.Result;

/** The answer files of the UAI inference competition. */
final class Competition {
  private static final double LN_10 = 2.302585092994046;

  private Competition() {}

  static void write(Writer out, OutputFormat format, Result result) throws IOException {
    String answer =
        switch (format) {
          case PR -> Numbers.exact(result.logZ().orElseThrow(() -> none(format)) / LN_10);
          case MAR -> marginals(result);
          case MAP, MPE -> bestState(result, format);
          case JSON, JSONL, CSV ->
              throw new IllegalArgumentException(format + " is not the competition's");
        };
    out.write(format + "\n" + answer + "\n");
  }

  private static String marginals(Result result) throws IOException {
    double[][] marginals = result.marginals();
    if (marginals.length == 0 && !Double.isFinite(result.logZ().orElse(Double.NaN))) {
      throw none(OutputFormat.MAR);
    }
    StringBuilder line = new StringBuilder().append(marginals.length);
    for (double[] marginal : marginals) {
      line.append(' ').append(marginal.length);
      for (double probability : marginal) {
        line.append(' ').append(Numbers.exact(probability));
      }
    }
    return line.toString();
  }

  private static String bestState(Result result, OutputFormat format) throws IOException {
    int[] state = result.bestStates().stream().findFirst().orElseThrow(() -> none(format)).state();
    StringBuilder line = new StringBuilder().append(state.length);
    for (int value : state) {
      line.append(' ').append(value);
    }
    return line.toString();
  }

  private static IOException none(OutputFormat format) {
    return new IOException("the run found no answer for the ." + format + " file");
  }
}

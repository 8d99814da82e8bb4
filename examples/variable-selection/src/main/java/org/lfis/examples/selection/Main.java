package org.lfis.examples.selection;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.RefusedException;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;

/** Prints the evidence and each predictor's inclusion probability for a CSV file. */
public final class Main {
  private static final double EXPECTED_PREDICTORS = 5;
  private static final int MOST_ENUMERATED = 20;

  private Main() {}

  /** Takes the file and, optionally, the prior probability that a predictor is included. */
  public static void main(String[] args) {
    try {
      if (args.length < 1 || args.length > 2) {
        throw new IllegalArgumentException("usage: variable-selection DATA.csv [PRIOR]");
      }
      Dataset data = Dataset.read(Path.of(args[0]));
      double prior =
          args.length == 2
              ? Double.parseDouble(args[1])
              : Math.min(0.5, EXPECTED_PREDICTORS / data.predictors());
      print(data, posterior(data, prior));
    } catch (IOException e) {
      System.err.println(args[0] + ": cannot be read as UTF-8 text (" + e + ")");
      System.exit(2);
    } catch (IllegalArgumentException | RefusedException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  /** Few predictors are enumerated. With many, a move should change only a handful of them. */
  static Result posterior(Dataset data, double prior) {
    Settings sampled =
        Settings.defaults()
            .withMethod(Method.STRATIFIED)
            .withChains(400)
            .withFlips(200)
            .withMoveSize(new Settings.MoveSize(3, 6));
    return Lfis.of(new SelectionModel(data, prior))
        .with(data.predictors() <= MOST_ENUMERATED ? Settings.defaults() : sampled)
        .marginals();
  }

  private static void print(Dataset data, Result result) {
    System.out.printf(
        Locale.ROOT,
        "ln evidence against the intercept alone: %.4f +- %.4f (%s by %s)%n",
        result.logZ().orElseThrow(),
        result.standardError().orElseThrow(),
        result.status(),
        result.method());
    result.warnings().forEach(System.err::println);
    double[][] marginals = result.marginals();
    IntStream.range(0, data.predictors())
        .boxed()
        .sorted(Comparator.comparingDouble(predictor -> -marginals[predictor][1]))
        .forEach(
            predictor ->
                System.out.printf(
                    Locale.ROOT,
                    "%.4f  %s%n",
                    marginals[predictor][1],
                    data.names().get(predictor)));
  }
}

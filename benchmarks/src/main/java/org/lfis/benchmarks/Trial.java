package org.lfis.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lfis.parallel.Result;
import org.lfis.parallel.Status;
import org.lfis.testing.Known;

/**
 * One sampled result beside the truth.
 *
 * @param bounded whether the truth keeps to the result's bounds
 * @param deviations the first is that of ln Z or, where there is none, of the marginals
 */
record Trial(
    String method, String family, boolean trusted, boolean bounded, List<Deviation> deviations) {
  /** Rounding in the exact answer and the estimate, which no error bar speaks for. */
  static final double ROUNDING = 1e-9;

  private static final double ERRORS_OFF = 5;
  private static final double HARMLESS = 0.001;

  record Deviation(String quantity, double off, double error) {
    boolean breaksPromise() {
      return off > HARMLESS && !(off <= ERRORS_OFF * error);
    }
  }

  /** The result's one observable is the chance that the first variable has the value 1. */
  static Trial of(
      String method, String family, Result result, Known truth, List<Result.PairMarginal> pairs) {
    double slack = ROUNDING * (1 + Math.abs(truth.logZ()));
    boolean bounded =
        result.logZLower().orElse(truth.logZ()) <= truth.logZ() + slack
            && result.logZUpper().orElse(truth.logZ()) >= truth.logZ() - slack;
    return new Trial(
        method,
        family,
        result.status() == Status.CONVERGED,
        bounded,
        deviations(result, truth, pairs));
  }

  Deviation first() {
    return deviations.get(0);
  }

  boolean wrong() {
    return !bounded || (trusted && deviations.stream().anyMatch(Deviation::breaksPromise));
  }

  private static List<Deviation> deviations(
      Result result, Known truth, List<Result.PairMarginal> exact) {
    double[][] marginals = result.marginals();
    if (marginals.length == 0) {
      return List.of(new Deviation("ln Z", Double.POSITIVE_INFINITY, 0));
    }
    double beta = result.settings().beta().orElseThrow();
    List<Deviation> all = new ArrayList<>();
    add(all, "ln Z", result.logZ(), truth.logZ(), result.standardError());
    all.add(
        new Deviation(
            "marginals",
            largestGap(marginals, truth.marginals()),
            result.marginalError().orElse(0)));
    add(all, "mean energy", result.meanEnergy(), truth.meanEnergy(), result.meanEnergyError());
    add(
        all,
        "entropy",
        result.entropy(),
        truth.logZ() + beta * truth.meanEnergy(),
        result.entropyError());
    add(
        all,
        "heat capacity",
        result.heatCapacity(),
        beta * beta * truth.energyVariance(),
        result.heatCapacityError());
    all.add(
        new Deviation(
            "expectation",
            Math.abs(result.expectations().get(0) - truth.marginals()[0][1]),
            result.expectationErrors().get(0)));
    List<Result.PairMarginal> pairs = result.pairMarginals();
    all.add(
        new Deviation(
            "pairs",
            IntStream.range(0, exact.size())
                .mapToDouble(k -> largestGap(pairs.get(k).table(), exact.get(k).table()))
                .max()
                .orElse(0),
            result.pairMarginalError().orElse(0)));
    return all;
  }

  private static void add(
      List<Deviation> all,
      String quantity,
      OptionalDouble value,
      double truth,
      OptionalDouble error) {
    value.ifPresent(
        known -> all.add(new Deviation(quantity, Math.abs(known - truth), error.orElse(0))));
  }

  private static double largestGap(double[][] a, double[][] b) {
    double largest = 0;
    for (int row = 0; row < a.length; row++) {
      for (int k = 0; k < a[row].length; k++) {
        largest = Math.max(largest, Math.abs(a[row][k] - b[row][k]));
      }
    }
    return largest;
  }
}

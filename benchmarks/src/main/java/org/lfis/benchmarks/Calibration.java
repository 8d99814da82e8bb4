package org.lfis.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;
import org.lfis.parallel.Status;
import org.lfis.testing.Family;

/**
 * Holds every sampler's error bars against exact answers, and prints Markdown tables. Runs that
 * turn out exact are left out. The optional arguments are the models for each family and
 * temperature, the first seed, and the methods to run.
 */
public final class Calibration {
  private static final double[] BETAS = {0.1, 0.3, 1, 2, 5, 10, 20, 50};
  private static final double CLOSE = 0.02;
  private static final double ERRORS_OFF = 5;
  private static final double HARMLESS = 0.001;
  private static final double TARGET_ERROR = 0.02;

  /** The status rules were chosen on models of lower seeds, so these are held out. */
  private static final long FIRST_SEED = 50_000;

  /** Rounding in the exact answer and the estimate, which no error bar speaks for. */
  private static final double ROUNDING = 1e-9;

  /** Stands for {@code smc} with a target error, in place of a number of populations. */
  private static final String EARLY = "early";

  private record Deviation(String quantity, double off, double error) {
    boolean breaksPromise() {
      return off > HARMLESS && !(off <= ERRORS_OFF * error);
    }
  }

  /** The first deviation is that of ln Z or, where there is none, of the marginals. */
  private record Trial(
      String method, Family family, boolean trusted, boolean bounded, List<Deviation> deviations) {
    Deviation first() {
      return deviations.get(0);
    }

    boolean wrong() {
      return !bounded || (trusted && deviations.stream().anyMatch(Deviation::breaksPromise));
    }
  }

  private Calibration() {}

  public static void main(String[] args) {
    int repeats = args.length > 0 ? Integer.parseInt(args[0]) : 3;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : FIRST_SEED;
    List<String> methods =
        args.length > 2
            ? List.of(args).subList(2, args.length)
            : List.of(
                "lfis",
                "stratified",
                "smc",
                "ais",
                "tempering",
                "guided",
                "gibbs",
                "nfw",
                "auto",
                EARLY);
    List<Trial> trials = new ArrayList<>();
    for (Family family : Family.values()) {
      for (double beta : BETAS) {
        for (int repeat = 0; repeat < repeats; repeat++) {
          trials.addAll(trials(family, beta, ++seed, methods));
        }
      }
    }
    printTable("Method", trials, Trial::method);
    printTable(
        "Family",
        trials,
        trial -> trial.family().name().toLowerCase(Locale.ROOT).replace('_', ' '));
  }

  private static List<Trial> trials(Family family, double beta, long seed, List<String> methods) {
    Lfis lfis = Lfis.of(family.model(seed, beta)).on(ForkJoinPool.commonPool());
    Settings common = Settings.defaults().withBeta(beta).withSeed(seed).withPairs(true);
    Result truth = lfis.with(common.withMethod(Method.EXACT)).marginals();
    List<Trial> trials = new ArrayList<>();
    for (String method : methods) {
      Settings settings =
          budget(common.withMaxTable(family == Family.COLD_LATTICE ? 16 : 64), method);
      Result result = lfis.with(settings).observe(state -> state[0] == 1 ? 1 : 0).marginals();
      if (result.status() != Status.EXACT) {
        double logZ = truth.logZ().orElseThrow();
        double slack = ROUNDING * (1 + Math.abs(logZ));
        boolean bounded =
            result.logZLower().orElse(logZ) <= logZ + slack
                && result.logZUpper().orElse(logZ) >= logZ - slack;
        Trial trial =
            new Trial(
                method,
                family,
                result.status() == Status.CONVERGED,
                bounded,
                deviations(result, truth));
        trials.add(trial);
        if (trial.wrong()) {
          System.err.println(
              method
                  + " "
                  + family
                  + " at beta "
                  + beta
                  + ", seed "
                  + seed
                  + ": "
                  + (bounded
                      ? trial.deviations().stream().filter(Deviation::breaksPromise).toList()
                      : "a bound is broken"));
        }
      }
    }
    return trials;
  }

  /** Small budgets and tables, so that the samplers do fail on some of these small models. */
  private static Settings budget(Settings common, String method) {
    if (method.equals(EARLY)) {
      return common
          .withMethod(Method.SMC)
          .withChains(32)
          .withSteps(60)
          .withPopulations(64)
          .withTargetError(TARGET_ERROR);
    }
    Settings settings = common.withMethod(Method.valueOf(method.toUpperCase(Locale.ROOT)));
    return switch (settings.method()) {
      case LFIS, STRATIFIED -> settings.withChains(300).withFlips(300);
      case GIBBS, NFW -> settings.withChains(32).withFlips(5000);
      case TEMPERING -> settings.withChains(8).withPopulations(12).withSteps(400);
      case GUIDED -> settings.withChains(64).withPopulations(48);
      case AUTO -> settings.withTimeLimit(Duration.ofMillis(200));
      default -> settings.withChains(32).withPopulations(16).withSteps(60);
    };
  }

  private static List<Deviation> deviations(Result result, Result truth) {
    List<Deviation> all = new ArrayList<>();
    add(all, "ln Z", result.logZ(), truth.logZ(), result.standardError());
    double[][] marginals = result.marginals();
    if (marginals.length == 0) {
      return List.of(new Deviation("ln Z", Double.POSITIVE_INFINITY, 0));
    }
    all.add(
        new Deviation(
            "marginals",
            largestGap(marginals, truth.marginals()),
            result.marginalError().orElse(0)));
    add(all, "mean energy", result.meanEnergy(), truth.meanEnergy(), result.meanEnergyError());
    add(all, "entropy", result.entropy(), truth.entropy(), result.entropyError());
    add(
        all,
        "heat capacity",
        result.heatCapacity(),
        truth.heatCapacity(),
        result.heatCapacityError());
    all.add(
        new Deviation(
            "expectation",
            Math.abs(result.expectations().get(0) - truth.marginals()[0][1]),
            result.expectationErrors().get(0)));
    List<Result.PairMarginal> pairs = result.pairMarginals();
    List<Result.PairMarginal> exact = truth.pairMarginals();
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
      OptionalDouble truth,
      OptionalDouble error) {
    value.ifPresent(
        known ->
            all.add(
                new Deviation(quantity, Math.abs(known - truth.orElseThrow()), error.orElse(0))));
  }

  private static double largestGap(double[][] a, double[][] b) {
    return IntStream.range(0, a.length)
        .mapToDouble(
            row ->
                IntStream.range(0, a[row].length)
                    .mapToDouble(k -> Math.abs(a[row][k] - b[row][k]))
                    .max()
                    .orElse(0))
        .max()
        .orElse(0);
  }

  private static void printTable(
      String heading, List<Trial> trials, Function<Trial, String> group) {
    System.out.println(
        "\n| "
            + heading
            + " | Runs | Median error | Trusted | Of those, within 3 SE | Wrong | Within 0.02 | Of those, trusted |");
    System.out.println("|---|---|---|---|---|---|---|---|");
    trials.stream()
        .collect(Collectors.groupingBy(group, LinkedHashMap::new, Collectors.toList()))
        .forEach(Calibration::printRow);
    printRow("**all**", trials);
  }

  private static void printRow(String name, List<Trial> trials) {
    double[] errors = trials.stream().mapToDouble(trial -> trial.first().off()).sorted().toArray();
    List<Trial> trusted = trials.stream().filter(Trial::trusted).toList();
    List<Trial> close = trials.stream().filter(trial -> trial.first().off() <= CLOSE).toList();
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %.1e | %d | %s | %d | %d | %s |%n",
        name,
        trials.size(),
        errors[errors.length / 2],
        trusted.size(),
        share(trusted, trial -> trial.first().off() <= 3 * trial.first().error() + ROUNDING),
        trials.stream().filter(Trial::wrong).count(),
        close.size(),
        share(close, Trial::trusted));
  }

  private static String share(List<Trial> trials, Predicate<Trial> test) {
    return trials.isEmpty()
        ? "-"
        : String.format(
            Locale.ROOT,
            "%.1f%%",
            100.0 * (double) trials.stream().filter(test).count() / trials.size());
  }
}

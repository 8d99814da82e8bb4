package org.lfis.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.lfis.model.Model;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;
import org.lfis.parallel.Status;
import org.lfis.testing.Family;
import org.lfis.testing.Known;
import org.lfis.testing.LargeFamily;

/**
 * Holds every sampler's error bars against exact answers, and prints Markdown tables. Runs that
 * turn out exact are left out. The optional arguments are {@code small} or {@code large}, the
 * models for each family and temperature, the first seed, and the methods to run.
 */
public final class Calibration {
  private static final double[] SMALL_BETAS = {0.1, 0.3, 1, 2, 5, 10, 20, 50};
  private static final double[] LARGE_BETAS = {0.5, 1.2, 3};
  private static final double CLOSE = 0.02;
  private static final double TARGET_ERROR = 0.02;

  // The status rules were chosen on models of lower seeds, so these are held out.
  private static final long FIRST_SMALL_SEED = 80_000;
  private static final long FIRST_LARGE_SEED = 70_000;

  /** Stands for {@code smc} with a target error, in place of a number of populations. */
  private static final String EARLY = "early";

  private final boolean large;
  private final List<String> methods;
  private final List<Trial> trials = new ArrayList<>();

  private Calibration(boolean large, List<String> methods) {
    this.large = large;
    this.methods = methods;
  }

  public static void main(String[] args) {
    boolean large = args.length > 0 && args[0].equals("large");
    int repeats = args.length > 1 ? Integer.parseInt(args[1]) : large ? 1 : 3;
    long seed =
        args.length > 2 ? Long.parseLong(args[2]) : large ? FIRST_LARGE_SEED : FIRST_SMALL_SEED;
    Calibration calibration =
        new Calibration(
            large,
            args.length > 3
                ? List.of(args).subList(3, args.length)
                : List.of(
                    "lfis",
                    "stratified",
                    "smc",
                    "ais",
                    "tempering",
                    "guided",
                    "bridged",
                    "gibbs",
                    "nfw",
                    "auto",
                    EARLY));
    for (Enum<?> family : large ? LargeFamily.values() : Family.values()) {
      for (double beta : large ? LARGE_BETAS : SMALL_BETAS) {
        for (int repeat = 0; repeat < repeats; repeat++) {
          calibration.run(family, beta, ++seed);
        }
      }
    }
    calibration.printTable("Method", Trial::method);
    calibration.printTable("Family", Trial::family);
  }

  private void run(Enum<?> family, double beta, long seed) {
    Model model =
        family instanceof LargeFamily own
            ? own.model(seed, beta)
            : ((Family) family).model(seed, beta);
    Optional<Known> closedForm =
        family instanceof LargeFamily own ? own.closedForm(seed, beta) : Optional.empty();
    Lfis lfis = Lfis.of(model);
    Settings common =
        Settings.defaults().withBeta(beta).withSeed(seed).withPairs(closedForm.isEmpty());
    Optional<Result> exact =
        closedForm.isPresent()
            ? Optional.empty()
            : Optional.of(lfis.with(common.withMethod(Method.EXACT)).marginals());
    Known truth = closedForm.or(() -> exact.map(Calibration::known)).orElseThrow();
    for (String method : methods) {
      Settings settings =
          budget(common.withMaxTable(large || family == Family.COLD_LATTICE ? 16 : 64), method);
      Result result = lfis.with(settings).observe(state -> state[0] == 1 ? 1 : 0).marginals();
      if (result.status() != Status.EXACT) {
        Trial trial =
            Trial.of(
                method,
                family.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                result,
                truth,
                exact.map(Result::pairMarginals).orElse(List.of()));
        trials.add(trial);
        if (trial.wrong()) {
          System.err.printf(
              Locale.ROOT,
              "%s (%s) %s at beta %s, seed %d: %s%n",
              method,
              result.method(),
              family,
              beta,
              seed,
              trial.bounded()
                  ? trial.deviations().stream().filter(Trial.Deviation::breaksPromise).toList()
                  : "a bound is broken");
        }
      }
    }
  }

  private static Known known(Result exact) {
    return new Known(
        exact.logZ().orElseThrow(),
        exact.meanEnergy().orElseThrow(),
        exact.energyVariance().orElseThrow(),
        exact.marginals());
  }

  /** Small budgets and tables, so that the samplers do fail on some of these models. */
  private Settings budget(Settings common, String method) {
    int particles = large ? 64 : 32;
    int steps = large ? 400 : 60;
    if (method.equals(EARLY)) {
      return common
          .withMethod(Method.SMC)
          .withChains(particles)
          .withSteps(steps)
          .withPopulations(large ? 32 : 64)
          .withTargetError(TARGET_ERROR);
    }
    Settings settings = common.withMethod(Method.valueOf(method.toUpperCase(Locale.ROOT)));
    return switch (settings.method()) {
      case LFIS, STRATIFIED ->
          large
              ? settings.withChains(100).withFlips(4000)
              : settings.withChains(300).withFlips(300);
      case GIBBS, NFW -> settings.withChains(32).withFlips(large ? 50_000 : 5000);
      case TEMPERING ->
          large
              ? settings.withChains(32).withPopulations(8).withSteps(1500)
              : settings.withChains(8).withPopulations(12).withSteps(400);
      case BRIDGED ->
          settings.withChains(large ? 16 : 24).withPopulations(32).withSteps(large ? 400 : 32);
      case GUIDED -> settings.withChains(64).withPopulations(48);
      case AUTO -> settings.withTimeLimit(Duration.ofMillis(large ? 1500 : 200));
      default -> settings.withChains(particles).withPopulations(16).withSteps(steps);
    };
  }

  private void printTable(String heading, Function<Trial, String> group) {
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
        share(trusted, trial -> trial.first().off() <= 3 * trial.first().error() + Trial.ROUNDING),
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

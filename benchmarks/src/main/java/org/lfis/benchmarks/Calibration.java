package org.lfis.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import org.lfis.model.FactorGraph;
import org.lfis.model.Generators;
import org.lfis.model.Model;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;
import org.lfis.parallel.Status;

/**
 * Holds each sampler's error bars against exact answers, and prints a Markdown table. Runs that
 * turn out exact are left out. The optional arguments are the models for each family and
 * temperature, and the methods to run.
 */
public final class Calibration {
  private static final double[] BETAS = {0.1, 0.3, 1, 2, 5, 10, 20, 50};
  private static final List<String> FAMILIES = List.of("dense", "lattice", "Potts", "zeros");
  private static final double CLOSE = 0.02;

  /** The status rules were chosen on models of lower seeds, so these are held out. */
  private static final long FIRST_SEED = 20_000;

  /** Rounding in the exact answer and the estimate, which no error bar speaks for. */
  private static final double ROUNDING = 1e-9;

  private record Trial(
      Method method, String family, double error, double standardError, boolean converged) {}

  private Calibration() {}

  public static void main(String[] args) {
    int repeats = args.length > 0 ? Integer.parseInt(args[0]) : 8;
    List<Method> methods =
        args.length > 1
            ? List.of(args).subList(1, args.length).stream()
                .map(name -> Method.valueOf(name.toUpperCase(Locale.ROOT)))
                .toList()
            : List.of(
                Method.LFIS, Method.STRATIFIED, Method.SMC, Method.AIS, Method.GUIDED, Method.AUTO);
    List<Trial> trials = new ArrayList<>();
    long seed = FIRST_SEED;
    for (String family : FAMILIES) {
      for (double beta : BETAS) {
        for (int repeat = 0; repeat < repeats; repeat++) {
          Lfis lfis = Lfis.of(generate(family, repeat, ++seed));
          Settings common = Settings.defaults().withBeta(beta).withSeed(seed);
          double truth = lfis.with(common.withMethod(Method.EXACT)).logZ().logZ().orElseThrow();
          for (Method method : methods) {
            Result result = lfis.with(budget(common.withMethod(method))).logZ();
            if (result.status() == Status.EXACT) {
              continue;
            }
            trials.add(
                new Trial(
                    method,
                    family,
                    Math.abs(result.logZ().orElseThrow() - truth),
                    result.standardError().orElse(0),
                    result.status() != Status.UNCONVERGED));
          }
        }
      }
    }
    System.out.println(
        "| Method | Family | Runs | Median error | Worst error | Converged | Of those, within 3 SE"
            + " | Within 0.02 nats | Of those, converged |");
    System.out.println("|---|---|---|---|---|---|---|---|---|");
    for (Method method : methods) {
      for (String family : FAMILIES) {
        printRow(
            method, family, select(trials, t -> t.method() == method && t.family().equals(family)));
      }
      printRow(method, "**all**", select(trials, t -> t.method() == method));
    }
  }

  /** Small budgets and tables, so that the samplers do fail on some of these small models. */
  private static Settings budget(Settings settings) {
    return switch (settings.method()) {
      case LFIS, STRATIFIED -> settings.withChains(400).withFlips(500).withMaxTable(64);
      case GUIDED -> settings.withChains(64).withPopulations(48).withMaxTable(64);
      case AUTO -> settings.withTimeLimit(Duration.ofMillis(400)).withMaxTable(64);
      default -> settings.withChains(32).withPopulations(16).withSteps(60).withMaxTable(64);
    };
  }

  private static Model generate(String family, int repeat, long seed) {
    return switch (family) {
      case "dense" -> Generators.sk(16 + repeat % 8, seed);
      case "lattice" ->
          Generators.lattice(repeat % 2 == 0 ? new int[] {8, 8} : new int[] {3, 3, 6}, seed);
      case "Potts" -> Generators.potts(9 + repeat % 2, 3 + repeat / 2 % 2, seed);
      default -> constrained(20 + repeat % 8, new Random(seed));
    };
  }

  /** Random three-state pair tables, a fifth of their entries 0; the all-zero state is allowed. */
  private static Model constrained(int variables, Random random) {
    int[] sizes = new int[variables];
    Arrays.fill(sizes, 3);
    FactorGraph.Builder graph = FactorGraph.builder(sizes);
    for (int edge = 0; edge < 2 * variables; edge++) {
      int first = edge % variables;
      int second = (first + 1 + random.nextInt(variables - 1)) % variables;
      double[] energies = new double[9];
      for (int entry = 0; entry < energies.length; entry++) {
        energies[entry] =
            entry > 0 && random.nextInt(5) == 0
                ? Double.POSITIVE_INFINITY
                : 0.5 * random.nextGaussian();
      }
      graph.addEnergies(new int[] {first, second}, energies);
    }
    return graph.build();
  }

  private static List<Trial> select(List<Trial> trials, Predicate<Trial> test) {
    return trials.stream().filter(test).toList();
  }

  private static void printRow(Method method, String family, List<Trial> trials) {
    if (trials.isEmpty()) {
      return;
    }
    double[] errors = trials.stream().mapToDouble(Trial::error).sorted().toArray();
    List<Trial> converged = select(trials, Trial::converged);
    List<Trial> close = select(trials, trial -> trial.error() <= CLOSE);
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %d | %.1e | %.1e | %d | %s | %d | %s |%n",
        method,
        family,
        trials.size(),
        errors[errors.length / 2],
        errors[errors.length - 1],
        converged.size(),
        share(converged, trial -> trial.error() <= 3 * trial.standardError() + ROUNDING),
        close.size(),
        share(close, Trial::converged));
  }

  private static String share(List<Trial> trials, Predicate<Trial> test) {
    return trials.isEmpty()
        ? "-"
        : String.format(Locale.ROOT, "%.1f%%", 100.0 * select(trials, test).size() / trials.size());
  }
}

package org.lfis.app.internal.cli;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.text.UsageException;
import org.lfis.parallel.Schedule;
import org.lfis.parallel.Settings;
import org.lfis.sampler.Rates;
import picocli.CommandLine.Option;

/** The flags that every method shares with {@link Settings}. */
final class SettingsOptions {
  @Option(
      names = "--beta",
      paramLabel = "B",
      description =
          "Inverse temperature (default 1; optimize picks its own). logz and marginals also take"
              + " a list 0.5,1,2 or a range FROM:TO:STEP.")
  @Nullable String beta;

  @Option(names = "--seed", paramLabel = "S", description = "Random seed (default 0).")
  long seed;

  @Option(names = "--chains", paramLabel = "N", description = "Chains, or particles a population.")
  @Nullable Integer chains;

  @Option(names = "--flips", paramLabel = "T", description = "Flips or site updates a chain.")
  @Nullable Long flips;

  @Option(
      names = "--move-size",
      paramLabel = "MIN:MAX",
      description = "Flips in a large move, or auto to let pilots choose.")
  @Nullable String moveSize;

  @Option(
      names = "--rates",
      paramLabel = "KIND",
      description = "Flip rates of lfis, nfw and eda: gibbs (default) or metropolis.")
  @Nullable Rates rates;

  @Option(
      names = "--settle",
      paramLabel = "K",
      description = "Gibbs sweeps on each selected state before it is weighed.")
  @Nullable Integer settle;

  @Option(
      names = "--kernel-betas",
      paramLabel = "F",
      split = ",",
      description = "Fractions of beta for the chains' sweeps, in turn, as in 1,0.7,0.5.")
  @Nullable List<Double> kernelBetas;

  @Option(
      names = "--target-error",
      paramLabel = "E",
      description = "Stop once ln Z is converged with a standard error of at most E.")
  @Nullable Double targetError;

  @Option(names = "--keep", paramLabel = "K", description = "States that stratified sums exactly.")
  @Nullable Integer keep;

  @Option(names = "--populations", paramLabel = "P", description = "Independent particle sets.")
  @Nullable Integer populations;

  @Option(
      names = "--steps",
      paramLabel = "K",
      description = "Temperatures of smc and ais, scans of tempering, or iterations of bp.")
  @Nullable Integer steps;

  @Option(
      names = "--schedule",
      paramLabel = "KIND",
      description = "Spacing of the temperatures: adaptive (default) or linear.")
  @Nullable Schedule schedule;

  @Option(names = "--damping", paramLabel = "D", description = "Share of an old bp message kept.")
  @Nullable Double damping;

  @Option(
      names = "--rounds",
      paramLabel = "R",
      description =
          "Rounds of the search optimiser, or of about a second each for exact's clause search.")
  @Nullable Integer rounds;

  @Option(
      names = "--max-table",
      paramLabel = "ENTRIES",
      description = "Largest table that elimination may build (default: from the heap).")
  @Nullable Long maxTable;

  @Option(names = "--no-vector", description = "Use scalar kernels; the result is the same.")
  boolean noVector;

  /** Applies a flag's value if it was given, and blames that flag for a value out of range. */
  static <T> Settings set(
      Settings settings, String flag, @Nullable T value, BiFunction<Settings, T, Settings> with) {
    try {
      return value == null ? settings : with.apply(settings, value);
    } catch (IllegalArgumentException outOfRange) {
      throw new UsageException(flag + ": " + outOfRange.getMessage());
    }
  }

  /** Empty when the flag is absent. */
  List<Double> betas() {
    return beta == null ? List.of() : Betas.parse(beta);
  }

  /** Holds the first β, where there are several. */
  Settings settings() {
    Settings s = Settings.defaults().withSeed(seed).withVector(!noVector);
    s = set(s, "--beta", beta, (base, text) -> base.withBeta(Betas.parse(text).get(0)));
    s = set(s, "--chains", chains, Settings::withChains);
    s = set(s, "--flips", flips, Settings::withFlips);
    s = set(s, "--move-size", moveSize, SettingsOptions::withMoveSize);
    s = set(s, "--rates", rates, Settings::withRates);
    s = set(s, "--settle", settle, Settings::withSettle);
    s = set(s, "--kernel-betas", kernelBetas, Settings::withKernelBetas);
    s = set(s, "--target-error", targetError, Settings::withTargetError);
    s = set(s, "--keep", keep, Settings::withKeep);
    s = set(s, "--populations", populations, Settings::withPopulations);
    s = set(s, "--steps", steps, Settings::withSteps);
    s = set(s, "--schedule", schedule, Settings::withSchedule);
    s = set(s, "--damping", damping, Settings::withDamping);
    s = set(s, "--rounds", rounds, Settings::withRounds);
    return set(s, "--max-table", maxTable, Settings::withMaxTable);
  }

  private static Settings withMoveSize(Settings settings, String text) {
    if (text.equalsIgnoreCase("auto")) {
      return settings.withAutoMoveSize();
    }
    List<String> ends = Splitter.on(':').splitToList(text);
    Integer min = Ints.tryParse(ends.get(0));
    Integer max = Ints.tryParse(ends.get(ends.size() - 1));
    if (ends.size() > 2 || min == null || max == null) {
      throw new IllegalArgumentException("'" + text + "' is not MIN:MAX, as in 3:5, or auto");
    }
    return settings.withMoveSize(new Settings.MoveSize(min, max));
  }
}

package org.lfis.parallel;

import com.google.common.base.Suppliers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lfis.model.internal.tables.PairTables;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Verdict;

/** What a run found: immutable, and empty wherever the method or the question has no such value. */
public final class Result {
  /**
   * The estimate partway through a run.
   *
   * @param work the chains, populations or rounds done
   * @param estimate ln Z, or an optimiser's best energy
   */
  public record TracePoint(long work, double estimate) {}

  /**
   * The estimate at one temperature of an annealing run.
   *
   * @param beta the inverse temperature
   * @param logZ ln Z there
   */
  public record PathPoint(double beta, double logZ) {}

  /** The joint probabilities of two variables that share a term. */
  public static final class PairMarginal {
    private final PairTables.Pair pair;
    private final int columns;

    private PairMarginal(PairTables.Pair pair, int columns) {
      this.pair = pair;
      this.columns = columns;
    }

    /** Returns the lower of the two variables. */
    public int first() {
      return pair.first();
    }

    /** Returns the higher of the two variables. */
    public int second() {
      return pair.second();
    }

    /** Returns a copy of the table, with a row for each value of the first variable. */
    public double[][] table() {
      return IntStream.range(0, pair.table().length / columns)
          .mapToObj(row -> Arrays.copyOfRange(pair.table(), row * columns, (row + 1) * columns))
          .toArray(double[][]::new);
    }
  }

  private final Settings settings;
  private final Estimate estimate;
  private final Verdict verdict;
  private final List<Sample> samples;
  private final List<Sample> bestStates;

  private final Supplier<Optional<BigInteger>> count;

  Result(Finding found) {
    this(found, logZ -> Optional.empty());
  }

  /** The counter is given an exact ln Z, once someone asks for the {@link #count}. */
  Result(Finding found, DoubleFunction<Optional<BigInteger>> counter) {
    settings = found.settings().withoutLimits();
    verdict = found.verdict();
    samples = copied(found.estimate().get(Field.SAMPLES));
    bestStates = copied(found.estimate().get(Field.BEST_STATES));
    estimate = found.estimate().without(Field.SAMPLES).without(Field.BEST_STATES);
    count =
        Suppliers.memoize(
            () ->
                status() == Status.EXACT && logZ().isPresent()
                    ? counter.apply(logZ().getAsDouble())
                    : Optional.empty());
  }

  private static List<Sample> copied(List<Draw> draws) {
    return draws.stream().map(d -> new Sample(d.state(), d.energy(), d.logWeight())).toList();
  }

  private OptionalDouble number(Field<Double> field) {
    return known(estimate.get(field));
  }

  private static OptionalDouble known(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** Returns the method really used, never {@link Method#AUTO}. */
  public Method method() {
    return settings.method();
  }

  /** Returns settings that spell out the work done, and so repeat the run. */
  public Settings settings() {
    return settings;
  }

  /** Returns how far the result can be trusted. */
  public Status status() {
    return Status.valueOf(verdict.level().name());
  }

  /** Returns whether the run was cancelled before it ended. */
  public boolean partial() {
    return estimate.get(Field.DIAGNOSTICS).contains(Incident.CANCELLED);
  }

  /** Returns the flips or single-site updates made; 0 where the method counts none. */
  public long updates() {
    return estimate.get(Field.UPDATES);
  }

  /** Returns sentences that say what is doubtful and what to try. */
  public List<String> warnings() {
    return verdict.warnings(method().toString());
  }

  /** Returns sentences that say what was chosen and why. */
  public List<String> notes() {
    return estimate.get(Field.NOTES);
  }

  /** Returns the natural logarithm of Z; negative infinity when no allowed state is known. */
  public OptionalDouble logZ() {
    return known(estimate.value(Field.LOG_Z));
  }

  /**
   * Returns Z as a whole number, for an exact result of a model whose weights are all 0 or 1. It is
   * empty unless every digit is certain. The first call may take a moment to work them out.
   */
  public Optional<BigInteger> count() {
    return count.get();
  }

  /** Returns the standard error of ln Z: 0 when exact, empty when the method has none. */
  public OptionalDouble standardError() {
    return known(estimate.error(Field.LOG_Z));
  }

  /** Returns a proven lower bound on ln Z, which holds whatever the status. */
  public OptionalDouble logZLower() {
    return number(Field.LOG_Z_LOWER);
  }

  /** Returns a proven upper bound on ln Z, which holds whatever the status. */
  public OptionalDouble logZUpper() {
    return number(Field.LOG_Z_UPPER);
  }

  /** Returns a proven lower bound on every state's energy, from an optimiser. */
  public OptionalDouble energyLower() {
    return number(Field.ENERGY_LOWER);
  }

  /** Returns how often parallel tempering carried a replica down its ladder and back. */
  public OptionalDouble roundTrips() {
    return number(Field.ROUND_TRIPS);
  }

  /** Returns the number of independent samples that the weighted ones are worth. */
  public OptionalDouble effectiveSampleSize() {
    return number(Field.EFFECTIVE_SIZE);
  }

  /** Returns the mean share of Eq. 14 that comes from a state's own parent. */
  public OptionalDouble selfShare() {
    return number(Field.SELF_SHARE);
  }

  /** Returns the estimate of E[E] or, from an optimiser, the mean over its chains' results. */
  public OptionalDouble meanEnergy() {
    return known(estimate.value(Field.MEAN_ENERGY));
  }

  /** Returns the standard error of the mean energy. */
  public OptionalDouble meanEnergyError() {
    return known(estimate.error(Field.MEAN_ENERGY));
  }

  /** Returns the variance of the energy or, from an optimiser, of its chains' results. */
  public OptionalDouble energyVariance() {
    return known(estimate.value(Field.ENERGY_VARIANCE));
  }

  /** Returns the entropy ln Z + β E[E], in nats. */
  public OptionalDouble entropy() {
    return finite(estimate.value(Field.ENTROPY));
  }

  /** Returns the standard error of the entropy. */
  public OptionalDouble entropyError() {
    return finite(estimate.error(Field.ENTROPY));
  }

  /** Returns the heat capacity β² Var[E]. */
  public OptionalDouble heatCapacity() {
    return timesBetaSquared(estimate.value(Field.ENERGY_VARIANCE));
  }

  /** Returns the standard error of the heat capacity. */
  public OptionalDouble heatCapacityError() {
    return timesBetaSquared(estimate.error(Field.ENERGY_VARIANCE));
  }

  private OptionalDouble timesBetaSquared(double variance) {
    double beta = settings.beta().orElse(1);
    return finite(bestStates.isEmpty() ? beta * (beta * variance) : Double.NaN);
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Returns the table of every interacting pair, if {@link Settings#withPairs} asked for them. */
  public List<PairMarginal> pairMarginals() {
    double[][] marginals = estimate.get(Field.MARGINALS).entries();
    return estimate.get(Field.PAIRS).entries().stream()
        .map(pair -> new PairMarginal(pair, marginals[pair.second()].length))
        .toList();
  }

  /** Returns the largest standard error of any entry of a pair's table. */
  public OptionalDouble pairMarginalError() {
    return known(estimate.get(Field.PAIRS).error());
  }

  /**
   * Returns the standard error of each of the {@link #expectations}; empty where they are exact.
   */
  public List<Double> expectationErrors() {
    return estimate.get(Field.EXPECTATIONS).stream()
        .map(Measured::error)
        .filter(error -> !error.isNaN() || estimate.basis() == Basis.SAMPLED)
        .toList();
  }

  /** Returns the largest standard error of any marginal probability. */
  public OptionalDouble marginalError() {
    return known(estimate.get(Field.MARGINALS).error());
  }

  /** Returns weighted states, where the method has them. */
  public List<Sample> samples() {
    return samples;
  }

  /** Returns an optimiser's distinct best states, lowest energy first. */
  public List<Sample> bestStates() {
    return bestStates;
  }

  /** Returns the estimate of E[h] for each observable, in the order they were given. */
  public List<Double> expectations() {
    return estimate.get(Field.EXPECTATIONS).stream().map(Measured::value).toList();
  }

  /** Returns the estimate against the work done. */
  public List<TracePoint> trace() {
    return estimate.get(Field.TRACE).stream()
        .map(point -> new TracePoint((long) point.at(), point.value()))
        .toList();
  }

  /** Returns ln Z at the temperatures that annealing passed. */
  public List<PathPoint> path() {
    return estimate.get(Field.PATH).stream()
        .map(point -> new PathPoint(point.at(), point.value()))
        .toList();
  }

  /** Returns a copy of the marginals: for each variable, the probability of each value. */
  public double[][] marginals() {
    return Arrays.stream(estimate.get(Field.MARGINALS).entries())
        .map(double[]::clone)
        .toArray(double[][]::new);
  }

  /** Returns the answer, its status and method, and any warnings, for a person to read. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    bestStates.stream().findFirst().ifPresent(best -> text.add("best energy " + best.energy()));
    describe("ln Z", logZ(), standardError()).ifPresent(text::add);
    if (bestStates.isEmpty()) {
      describe("mean energy", meanEnergy(), meanEnergyError()).ifPresent(text::add);
    }
    if (!samples.isEmpty()) {
      text.add(samples.size() + " samples");
    }
    text.add(status() + (partial() ? " and partial" : "") + " (method " + method() + ")");
    return text
        + warnings().stream().map(warning -> "\nwarning: " + warning).collect(Collectors.joining());
  }

  private static Optional<String> describe(
      String name, OptionalDouble value, OptionalDouble error) {
    String margin =
        error.orElse(0) > 0 ? String.format(Locale.ROOT, " +/- %.2g", error.orElse(0)) : "";
    return value.stream().mapToObj(known -> name + " " + known + margin).findAny();
  }
}

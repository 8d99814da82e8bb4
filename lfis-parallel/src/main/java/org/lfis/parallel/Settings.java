package org.lfis.parallel;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CaseFormat;
import com.google.common.base.Joiner;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.lfis.sampler.Rates;

/**
 * How to run: an immutable value. A method chooses what is left unset, and ignores what it has no
 * use for. Each {@code with} method returns a changed copy, or throws {@link
 * IllegalArgumentException} for a value out of range.
 */
public final class Settings {
  /**
   * The range of a large flip's size, Γ.
   *
   * @param min the fewest flips of a move
   * @param max the most flips of a move
   */
  public record MoveSize(int min, int max) {
    /** Checks that 1 ≤ min ≤ max. */
    public MoveSize {
      checkArgument(min >= 1 && min <= max, "a move size needs 1 <= MIN <= MAX");
    }
  }

  /** Checkpoints list the settings in this order, so a new one keeps the order of the others. */
  private enum Key {
    METHOD,
    SEED,
    BETA,
    CHAINS,
    FLIPS,
    MOVE_SIZE,
    AUTO_MOVE_SIZE,
    RATES,
    SETTLE,
    KERNEL_BETAS,
    KEEP,
    POPULATIONS,
    STEPS,
    SCHEDULE,
    DAMPING,
    ROUNDS,
    TOP,
    TARGET,
    TARGET_ERROR,
    PAIRS,
    RESAMPLE,
    MAX_TABLE,
    TIME_LIMIT,
    VECTOR
  }

  private static final Settings DEFAULTS =
      new Settings(new EnumMap<>(Key.class))
          .withMethod(Method.AUTO)
          .withSeed(0)
          .withSchedule(Schedule.ADAPTIVE)
          .withTop(1)
          .withVector(true);

  private final EnumMap<Key, Object> values;

  private Settings(EnumMap<Key, Object> values) {
    this.values = values;
  }

  /** Returns the default settings. */
  public static Settings defaults() {
    return DEFAULTS;
  }

  /** Returns the method; the default is {@link Method#AUTO}. */
  public Method method() {
    return get(Key.METHOD, Method.class).orElseThrow();
  }

  /** Sets {@link #method()}. */
  public Settings withMethod(Method method) {
    return with(Key.METHOD, method);
  }

  /** Returns the seed; the default is 0. */
  public long seed() {
    return get(Key.SEED, Long.class).orElseThrow();
  }

  /** Sets {@link #seed()}. */
  public Settings withSeed(long seed) {
    return with(Key.SEED, seed);
  }

  /** Returns the inverse temperature; unset, it is 1, and optimisers choose their own. */
  public OptionalDouble beta() {
    return real(Key.BETA);
  }

  /** Sets {@link #beta()}. */
  public Settings withBeta(double beta) {
    checkArgument(beta >= 0 && Double.isFinite(beta), "beta must be finite and not negative");
    return with(Key.BETA, beta);
  }

  /** Returns the paper's N: chains, or the particles of one population. */
  public OptionalInt chains() {
    return count(Key.CHAINS);
  }

  /** Sets {@link #chains()}. */
  public Settings withChains(int chains) {
    checkArgument(chains >= 1, "chains must be at least 1");
    return with(Key.CHAINS, chains);
  }

  /** Returns the paper's T: the flips, or single-site updates, of one chain. */
  public OptionalLong flips() {
    return amount(Key.FLIPS);
  }

  /** Sets {@link #flips()}. */
  public Settings withFlips(long flips) {
    checkArgument(flips >= 1, "flips must be at least 1");
    return with(Key.FLIPS, flips);
  }

  /** Returns the paper's range of Γ. */
  public Optional<MoveSize> moveSize() {
    return get(Key.MOVE_SIZE, MoveSize.class);
  }

  /** Sets {@link #moveSize()}. */
  public Settings withMoveSize(MoveSize moveSize) {
    return without(Key.AUTO_MOVE_SIZE).with(Key.MOVE_SIZE, moveSize);
  }

  /**
   * Returns whether pilots are asked to choose Γ. A result's settings hold their choice instead.
   */
  public boolean autoMoveSize() {
    return values.containsKey(Key.AUTO_MOVE_SIZE);
  }

  /** Sets {@link #autoMoveSize()}, in place of any {@link #moveSize()}. */
  public Settings withAutoMoveSize() {
    return without(Key.MOVE_SIZE).with(Key.AUTO_MOVE_SIZE, true);
  }

  /**
   * Returns the flip rates of LFQGS, the N-Fold Way and event-driven annealing; Gibbs by default.
   */
  public Rates rates() {
    return get(Key.RATES, Rates.class).orElse(Rates.GIBBS);
  }

  /** Sets {@link #rates()}. */
  public Settings withRates(Rates rates) {
    return rates == Rates.GIBBS ? without(Key.RATES) : with(Key.RATES, rates);
  }

  /** Returns the sweeps' worth of plain Gibbs time that each selected state gets before Eq. 14. */
  public OptionalInt settle() {
    return count(Key.SETTLE);
  }

  /** Sets {@link #settle()}. */
  public Settings withSettle(int sweeps) {
    checkArgument(sweeps >= 0, "settle cannot be negative");
    return with(Key.SETTLE, sweeps);
  }

  /** Returns the fractions of β at which the chains make their sweeps, in turn; empty if unset. */
  public List<Double> kernelBetas() {
    return values.get(Key.KERNEL_BETAS) instanceof List<?> all
        ? all.stream().map(Double.class::cast).toList()
        : List.of();
  }

  /** Sets {@link #kernelBetas()}. */
  public Settings withKernelBetas(List<Double> fractions) {
    checkArgument(
        !fractions.isEmpty()
            && fractions.stream().allMatch(share -> share >= 0 && Double.isFinite(share)),
        "the kernels need fractions of beta that are finite and not negative");
    return with(Key.KERNEL_BETAS, List.copyOf(fractions));
  }

  /** Returns how many of the best visited states the stratified estimate sums. */
  public OptionalInt keep() {
    return count(Key.KEEP);
  }

  /** Sets {@link #keep()}. */
  public Settings withKeep(int keep) {
    checkArgument(keep >= 1, "keep must be at least 1");
    return with(Key.KEEP, keep);
  }

  /** Returns the number of independent populations of particles. */
  public OptionalInt populations() {
    return count(Key.POPULATIONS);
  }

  /** Sets {@link #populations()}. */
  public Settings withPopulations(int populations) {
    checkArgument(populations >= 1, "populations must be at least 1");
    return with(Key.POPULATIONS, populations);
  }

  /** Returns the temperatures of an annealing run, or the iterations of message passing. */
  public OptionalInt steps() {
    return count(Key.STEPS);
  }

  /** Sets {@link #steps()}. */
  public Settings withSteps(int steps) {
    checkArgument(steps >= 1, "steps must be at least 1");
    return with(Key.STEPS, steps);
  }

  /** Returns how annealing spaces its temperatures; the default is adaptive. */
  public Schedule schedule() {
    return get(Key.SCHEDULE, Schedule.class).orElseThrow();
  }

  /** Sets {@link #schedule()}. */
  public Settings withSchedule(Schedule schedule) {
    return with(Key.SCHEDULE, schedule);
  }

  /** Returns the share of an old message that belief propagation keeps. */
  public OptionalDouble damping() {
    return real(Key.DAMPING);
  }

  /** Sets {@link #damping()}. */
  public Settings withDamping(double damping) {
    checkArgument(damping >= 0 && damping < 1, "damping must be at least 0 and below 1");
    return with(Key.DAMPING, damping);
  }

  /**
   * Returns the optimiser's rounds or, for an exact answer, the clause search's allowance in rounds
   * of about a second.
   */
  public OptionalInt rounds() {
    return count(Key.ROUNDS);
  }

  /** Sets {@link #rounds()}. */
  public Settings withRounds(int rounds) {
    checkArgument(rounds >= 1, "rounds must be at least 1");
    return with(Key.ROUNDS, rounds);
  }

  /** Returns how many distinct best states an optimiser returns; the default is 1. */
  public int top() {
    return get(Key.TOP, Integer.class).orElseThrow();
  }

  /** Sets {@link #top()}. */
  public Settings withTop(int top) {
    checkArgument(top >= 1, "top must be at least 1");
    return with(Key.TOP, top);
  }

  /** Returns an energy at or below which an optimiser stops. */
  public OptionalDouble target() {
    return real(Key.TARGET);
  }

  /** Sets {@link #target()}. */
  public Settings withTarget(double target) {
    checkArgument(Double.isFinite(target), "target must be finite");
    return with(Key.TARGET, target);
  }

  /** Returns a standard error of ln Z at or below which a converged run stops. */
  public OptionalDouble targetError() {
    return real(Key.TARGET_ERROR);
  }

  /** Sets {@link #targetError()}. */
  public Settings withTargetError(double error) {
    checkArgument(error > 0 && Double.isFinite(error), "the target error must be positive");
    return with(Key.TARGET_ERROR, error);
  }

  /** Returns whether marginals come with the joint table of every interacting pair. */
  public boolean pairs() {
    return values.containsKey(Key.PAIRS);
  }

  /** Sets {@link #pairs()}. */
  public Settings withPairs(boolean pairs) {
    return pairs ? with(Key.PAIRS, true) : without(Key.PAIRS);
  }

  /** Returns how many unweighted samples take the place of the weighted ones. */
  public OptionalInt resample() {
    return count(Key.RESAMPLE);
  }

  /** Sets {@link #resample()}. */
  public Settings withResample(int resample) {
    checkArgument(resample >= 1, "resample must be at least 1");
    return with(Key.RESAMPLE, resample);
  }

  /** Returns the most entries of a table that elimination builds; unset, the heap decides. */
  public OptionalLong maxTable() {
    return amount(Key.MAX_TABLE);
  }

  /** Sets {@link #maxTable()}. */
  public Settings withMaxTable(long maxTable) {
    checkArgument(maxTable >= 1, "the table limit must be at least 1");
    return with(Key.MAX_TABLE, maxTable);
  }

  /** Returns the wall time of a run, which fills it with the work that is left unset. */
  public Optional<Duration> timeLimit() {
    return get(Key.TIME_LIMIT, Duration.class);
  }

  /** Sets {@link #timeLimit()}. */
  public Settings withTimeLimit(Duration timeLimit) {
    checkArgument(!timeLimit.isNegative(), "the time limit cannot be negative");
    return with(Key.TIME_LIMIT, timeLimit);
  }

  /** Returns whether kernels may use vector instructions, which never changes a result. */
  public boolean vector() {
    return get(Key.VECTOR, Boolean.class).orElseThrow();
  }

  /** Sets {@link #vector()}. */
  public Settings withVector(boolean vector) {
    return with(Key.VECTOR, vector);
  }

  /** Returns each setting that has a value, under the name of its accessor, in a fixed order. */
  public Map<String, Object> asMap() {
    Map<String, Object> named = new LinkedHashMap<>();
    values.forEach(
        (key, value) ->
            named.put(CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, key.name()), value));
    return Collections.unmodifiableMap(named);
  }

  /** Without what tells a run when to stop, which the work done replaces. */
  Settings withoutLimits() {
    return without(Key.TIME_LIMIT).without(Key.TARGET_ERROR);
  }

  private Settings with(Key key, Object value) {
    Settings copy = new Settings(values.clone());
    copy.values.put(key, requireNonNull(value));
    return copy;
  }

  private Settings without(Key key) {
    Settings copy = new Settings(values.clone());
    copy.values.remove(key);
    return copy;
  }

  private <T> Optional<T> get(Key key, Class<T> type) {
    return Optional.ofNullable(values.get(key)).map(type::cast);
  }

  private OptionalDouble real(Key key) {
    return values.get(key) instanceof Double value
        ? OptionalDouble.of(value)
        : OptionalDouble.empty();
  }

  private OptionalInt count(Key key) {
    return values.get(key) instanceof Integer value ? OptionalInt.of(value) : OptionalInt.empty();
  }

  private OptionalLong amount(Key key) {
    return values.get(key) instanceof Long value ? OptionalLong.of(value) : OptionalLong.empty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return Joiner.on(", ").withKeyValueSeparator(' ').join(asMap());
  }
}

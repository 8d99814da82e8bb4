package org.lfis.parallel;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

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

  private Method method = Method.AUTO;
  private long seed = 0;
  private OptionalDouble beta = OptionalDouble.empty();
  private OptionalInt chains = OptionalInt.empty();
  private OptionalLong flips = OptionalLong.empty();
  private Optional<MoveSize> moveSize = Optional.empty();
  private OptionalInt keep = OptionalInt.empty();
  private OptionalInt populations = OptionalInt.empty();
  private OptionalInt steps = OptionalInt.empty();
  private Schedule schedule = Schedule.ADAPTIVE;

  private OptionalDouble damping = OptionalDouble.empty();
  private OptionalInt rounds = OptionalInt.empty();
  private int top = 1;
  private OptionalDouble target = OptionalDouble.empty();
  private OptionalInt resample = OptionalInt.empty();
  private OptionalLong maxTable = OptionalLong.empty();
  private Optional<Duration> timeLimit = Optional.empty();
  private boolean vector = true;

  private Settings() {}

  /** Returns the default settings. */
  public static Settings defaults() {
    return new Settings();
  }

  /** Returns the method; the default is {@link Method#AUTO}. */
  public Method method() {
    return method;
  }

  /** Sets {@link #method()}. */
  public Settings withMethod(Method method) {
    Settings copy = copy();
    copy.method = method;
    return copy;
  }

  /** Returns the seed; the default is 0. */
  public long seed() {
    return seed;
  }

  /** Sets {@link #seed()}. */
  public Settings withSeed(long seed) {
    Settings copy = copy();
    copy.seed = seed;
    return copy;
  }

  /** Returns the inverse temperature; unset, it is 1, and optimisers choose their own. */
  public OptionalDouble beta() {
    return beta;
  }

  /** Sets {@link #beta()}. */
  public Settings withBeta(double beta) {
    checkArgument(beta >= 0 && Double.isFinite(beta), "beta must be finite and not negative");
    Settings copy = copy();
    copy.beta = OptionalDouble.of(beta);
    return copy;
  }

  /** Returns the paper's N: chains, or the particles of one population. */
  public OptionalInt chains() {
    return chains;
  }

  /** Sets {@link #chains()}. */
  public Settings withChains(int chains) {
    checkArgument(chains >= 1, "chains must be at least 1");
    Settings copy = copy();
    copy.chains = OptionalInt.of(chains);
    return copy;
  }

  /** Returns the paper's T: the flips, or single-site updates, of one chain. */
  public OptionalLong flips() {
    return flips;
  }

  /** Sets {@link #flips()}. */
  public Settings withFlips(long flips) {
    checkArgument(flips >= 1, "flips must be at least 1");
    Settings copy = copy();
    copy.flips = OptionalLong.of(flips);
    return copy;
  }

  /** Returns the paper's range of Γ. */
  public Optional<MoveSize> moveSize() {
    return moveSize;
  }

  /** Sets {@link #moveSize()}. */
  public Settings withMoveSize(MoveSize moveSize) {
    Settings copy = copy();
    copy.moveSize = Optional.of(moveSize);
    return copy;
  }

  /** Returns how many of the best visited states the stratified estimate sums. */
  public OptionalInt keep() {
    return keep;
  }

  /** Sets {@link #keep()}. */
  public Settings withKeep(int keep) {
    checkArgument(keep >= 1, "keep must be at least 1");
    Settings copy = copy();
    copy.keep = OptionalInt.of(keep);
    return copy;
  }

  /** Returns the number of independent populations of particles. */
  public OptionalInt populations() {
    return populations;
  }

  /** Sets {@link #populations()}. */
  public Settings withPopulations(int populations) {
    checkArgument(populations >= 1, "populations must be at least 1");
    Settings copy = copy();
    copy.populations = OptionalInt.of(populations);
    return copy;
  }

  /** Returns the temperatures of an annealing run, or the iterations of message passing. */
  public OptionalInt steps() {
    return steps;
  }

  /** Sets {@link #steps()}. */
  public Settings withSteps(int steps) {
    checkArgument(steps >= 1, "steps must be at least 1");
    Settings copy = copy();
    copy.steps = OptionalInt.of(steps);
    return copy;
  }

  /** Returns how annealing spaces its temperatures; the default is adaptive. */
  public Schedule schedule() {
    return schedule;
  }

  /** Sets {@link #schedule()}. */
  public Settings withSchedule(Schedule schedule) {
    Settings copy = copy();
    copy.schedule = schedule;
    return copy;
  }

  /** Returns the share of an old message that belief propagation keeps. */
  public OptionalDouble damping() {
    return damping;
  }

  /** Sets {@link #damping()}. */
  public Settings withDamping(double damping) {
    checkArgument(damping >= 0 && damping < 1, "damping must be at least 0 and below 1");
    Settings copy = copy();
    copy.damping = OptionalDouble.of(damping);
    return copy;
  }

  /** Returns the optimiser's rounds. */
  public OptionalInt rounds() {
    return rounds;
  }

  /** Sets {@link #rounds()}. */
  public Settings withRounds(int rounds) {
    checkArgument(rounds >= 1, "rounds must be at least 1");
    Settings copy = copy();
    copy.rounds = OptionalInt.of(rounds);
    return copy;
  }

  /** Returns how many distinct best states an optimiser returns; the default is 1. */
  public int top() {
    return top;
  }

  /** Sets {@link #top()}. */
  public Settings withTop(int top) {
    checkArgument(top >= 1, "top must be at least 1");
    Settings copy = copy();
    copy.top = top;
    return copy;
  }

  /** Returns an energy at or below which an optimiser stops. */
  public OptionalDouble target() {
    return target;
  }

  /** Sets {@link #target()}. */
  public Settings withTarget(double target) {
    checkArgument(Double.isFinite(target), "target must be finite");
    Settings copy = copy();
    copy.target = OptionalDouble.of(target);
    return copy;
  }

  /** Returns how many unweighted samples take the place of the weighted ones. */
  public OptionalInt resample() {
    return resample;
  }

  /** Sets {@link #resample()}. */
  public Settings withResample(int resample) {
    checkArgument(resample >= 1, "resample must be at least 1");
    Settings copy = copy();
    copy.resample = OptionalInt.of(resample);
    return copy;
  }

  /** Returns the most entries of a table that elimination builds; unset, the heap decides. */
  public OptionalLong maxTable() {
    return maxTable;
  }

  /** Sets {@link #maxTable()}. */
  public Settings withMaxTable(long maxTable) {
    checkArgument(maxTable >= 1, "the table limit must be at least 1");
    Settings copy = copy();
    copy.maxTable = OptionalLong.of(maxTable);
    return copy;
  }

  /** Returns the wall time of a run, which fills it with the work that is left unset. */
  public Optional<Duration> timeLimit() {
    return timeLimit;
  }

  /** Sets {@link #timeLimit()}. */
  public Settings withTimeLimit(Duration timeLimit) {
    checkArgument(!timeLimit.isNegative(), "the time limit cannot be negative");
    Settings copy = copy();
    copy.timeLimit = Optional.of(timeLimit);
    return copy;
  }

  /** Returns whether kernels may use vector instructions, which never changes a result. */
  public boolean vector() {
    return vector;
  }

  /** Sets {@link #vector()}. */
  public Settings withVector(boolean vector) {
    Settings copy = copy();
    copy.vector = vector;
    return copy;
  }

  Settings withoutTimeLimit() {
    Settings copy = copy();
    copy.timeLimit = Optional.empty();
    return copy;
  }

  /** What a checkpoint is tied to: all but the speed, and the amounts that extend a run. */
  String identity() {
    Settings fixed = withoutTimeLimit().withVector(true);
    fixed.populations = OptionalInt.empty();
    fixed.rounds = OptionalInt.empty();
    if (!List.of(Method.SMC, Method.AIS, Method.GUIDED).contains(method)) {
      fixed.chains = OptionalInt.empty();
    }
    return fixed.describe(true);
  }

  private Settings copy() {
    Settings copy = new Settings();
    copy.method = method;
    copy.seed = seed;
    copy.beta = beta;
    copy.chains = chains;
    copy.flips = flips;
    copy.moveSize = moveSize;
    copy.keep = keep;
    copy.populations = populations;
    copy.steps = steps;
    copy.schedule = schedule;
    copy.damping = damping;
    copy.rounds = rounds;
    copy.top = top;
    copy.target = target;
    copy.resample = resample;
    copy.maxTable = maxTable;
    copy.timeLimit = timeLimit;
    copy.vector = vector;
    return copy;
  }

  /** Decimal digits differ between Java versions, so an exact description is in hexadecimal. */
  private String describe(boolean exact) {
    StringBuilder text = new StringBuilder("method " + method);
    text.append(", seed ").append(seed);
    beta.ifPresent(v -> text.append(", beta ").append(exact ? Double.toHexString(v) : v));
    chains.ifPresent(v -> text.append(", chains ").append(v));
    flips.ifPresent(v -> text.append(", flips ").append(v));
    moveSize.ifPresent(v -> text.append(", moveSize ").append(v));
    keep.ifPresent(v -> text.append(", keep ").append(v));
    populations.ifPresent(v -> text.append(", populations ").append(v));
    steps.ifPresent(v -> text.append(", steps ").append(v));
    text.append(", schedule ").append(schedule);

    damping.ifPresent(v -> text.append(", damping ").append(exact ? Double.toHexString(v) : v));
    rounds.ifPresent(v -> text.append(", rounds ").append(v));
    text.append(", top ").append(top);
    target.ifPresent(v -> text.append(", target ").append(exact ? Double.toHexString(v) : v));
    resample.ifPresent(v -> text.append(", resample ").append(v));
    maxTable.ifPresent(v -> text.append(", maxTable ").append(v));
    timeLimit.ifPresent(v -> text.append(", timeLimit ").append(v));
    text.append(", vector ").append(vector);
    return text.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that && describe(true).equals(that.describe(true));
  }

  @Override
  public int hashCode() {
    return describe(true).hashCode();
  }

  @Override
  public String toString() {
    return describe(false);
  }
}

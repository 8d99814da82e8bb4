package org.lfis.parallel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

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

  private final Settings settings;
  private final Status status;
  private final boolean partial;
  private final long updates;
  private final double[][] marginals;
  private final List<String> warnings;
  private final List<String> notes;
  private final OptionalDouble logZ;
  private final OptionalDouble standardError;
  private final OptionalDouble effectiveSampleSize;
  private final OptionalDouble selfShare;
  private final OptionalDouble meanEnergy;
  private final OptionalDouble meanEnergyError;
  private final OptionalDouble energyVariance;
  private final OptionalDouble marginalError;
  private final List<Sample> samples;
  private final List<Sample> bestStates;
  private final List<Double> expectations;
  private final List<TracePoint> trace;
  private final List<PathPoint> path;

  private Result(Builder builder) {
    settings = builder.settings;
    status = builder.status;
    partial = builder.partial;
    updates = builder.updates;
    marginals = builder.marginals;
    logZ = builder.logZ;
    standardError = builder.standardError;
    effectiveSampleSize = builder.effectiveSampleSize;
    selfShare = builder.selfShare;
    meanEnergy = builder.meanEnergy;
    meanEnergyError = builder.meanEnergyError;
    energyVariance = builder.energyVariance;
    marginalError = builder.marginalError;
    warnings = List.copyOf(builder.warnings);
    notes = List.copyOf(builder.notes);
    samples = List.copyOf(builder.samples);
    bestStates = List.copyOf(builder.bestStates);
    expectations = List.copyOf(builder.expectations);
    trace = List.copyOf(builder.trace);
    path = List.copyOf(builder.path);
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
    return status;
  }

  /** Returns whether the run was cancelled before it ended. */
  public boolean partial() {
    return partial;
  }

  /** Returns the flips or single-site updates made; 0 where the method counts none. */
  public long updates() {
    return updates;
  }

  /** Returns sentences that say what is doubtful and what to try. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns sentences that say what was chosen and why. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the natural logarithm of Z; negative infinity when no allowed state is known. */
  public OptionalDouble logZ() {
    return logZ;
  }

  /** Returns the standard error of ln Z: 0 when exact, empty when the method has none. */
  public OptionalDouble standardError() {
    return standardError;
  }

  /** Returns the number of independent samples that the weighted ones are worth. */
  public OptionalDouble effectiveSampleSize() {
    return effectiveSampleSize;
  }

  /** Returns the mean share of Eq. 14 that comes from a state's own parent. */
  public OptionalDouble selfShare() {
    return selfShare;
  }

  /** Returns the estimate of E[E] or, from an optimiser, the mean over its chains' results. */
  public OptionalDouble meanEnergy() {
    return meanEnergy;
  }

  /** Returns the standard error of the mean energy. */
  public OptionalDouble meanEnergyError() {
    return meanEnergyError;
  }

  /** Returns the variance of the energy or, from an optimiser, of its chains' results. */
  public OptionalDouble energyVariance() {
    return energyVariance;
  }

  /** Returns the largest standard error of any marginal probability. */
  public OptionalDouble marginalError() {
    return marginalError;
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
    return expectations;
  }

  /** Returns the estimate against the work done. */
  public List<TracePoint> trace() {
    return trace;
  }

  /** Returns ln Z at the temperatures that annealing passed. */
  public List<PathPoint> path() {
    return path;
  }

  /** Returns a copy of the marginals: for each variable, the probability of each value. */
  public double[][] marginals() {
    return Arrays.stream(marginals).map(double[]::clone).toArray(double[][]::new);
  }

  /** A result in the making, which passes from a solver to the front door. */
  static final class Builder {
    Settings settings;
    Status status;
    boolean partial;

    /** Whether no budget within reach would make this method converge. */
    boolean hopeless;

    /** Whether not one unit of work ran to its end. */
    boolean unfinished;

    /** An average's standard error over its function's standard deviation; NaN if unknown. */
    double noise = Double.NaN;

    long updates;
    double[][] marginals = new double[0][];
    final List<String> warnings = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    OptionalDouble logZ = OptionalDouble.empty();
    OptionalDouble standardError = OptionalDouble.empty();
    OptionalDouble effectiveSampleSize = OptionalDouble.empty();
    OptionalDouble selfShare = OptionalDouble.empty();
    OptionalDouble meanEnergy = OptionalDouble.empty();
    OptionalDouble meanEnergyError = OptionalDouble.empty();
    OptionalDouble energyVariance = OptionalDouble.empty();
    OptionalDouble marginalError = OptionalDouble.empty();
    List<Sample> samples = List.of();
    List<Sample> bestStates = List.of();
    List<Double> expectations = List.of();
    List<TracePoint> trace = List.of();
    List<PathPoint> path = List.of();

    Builder(Settings settings, Status status) {
      this.settings = settings;
      this.status = status;
    }

    /** Counts in the noise of having drawn the samples anew. */
    Builder redrawn(List<Sample> draws) {
      noise = Math.sqrt(noise * noise + 1.0 / draws.size());
      return samples(draws);
    }

    /** Whether Z is proven to be 0. */
    boolean isImpossible() {
      return status == Status.EXACT && logZ.orElse(0) == Double.NEGATIVE_INFINITY;
    }

    Builder updates(long count) {
      updates = count;
      return this;
    }

    Builder marginals(double[][] values) {
      marginals = values;
      return this;
    }

    Builder warn(String sentence) {
      warnings.add(sentence);
      return this;
    }

    Builder note(String sentence) {
      notes.add(sentence);
      return this;
    }

    Builder logZ(double value) {
      logZ = known(value);
      return this;
    }

    Builder standardError(double value) {
      standardError = known(value);
      return this;
    }

    Builder effectiveSampleSize(double value) {
      effectiveSampleSize = known(value);
      return this;
    }

    Builder selfShare(double value) {
      selfShare = known(value);
      return this;
    }

    Builder meanEnergy(double value) {
      meanEnergy = known(value);
      return this;
    }

    Builder meanEnergyError(double value) {
      meanEnergyError = known(value);
      return this;
    }

    Builder energyVariance(double value) {
      energyVariance = known(value);
      return this;
    }

    Builder marginalError(double value) {
      marginalError = known(value);
      return this;
    }

    Builder samples(List<Sample> values) {
      samples = values;
      return this;
    }

    Builder bestStates(List<Sample> values) {
      bestStates = values;
      return this;
    }

    Builder expectations(List<Double> values) {
      expectations = values;
      return this;
    }

    Builder trace(List<TracePoint> values) {
      trace = values;
      return this;
    }

    Builder path(List<PathPoint> values) {
      path = values;
      return this;
    }

    /** NaN stands for a value that could not be estimated, and never reaches the caller. */
    private static OptionalDouble known(double value) {
      return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    Result build() {
      return new Result(this);
    }
  }
}

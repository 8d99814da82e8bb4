package org.lfis.parallel.internal.run;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lfis.model.Model;
import org.lfis.model.internal.exact.Resolution;
import org.lfis.model.internal.kinds.Models;
import org.lfis.parallel.RefusedException;
import org.lfis.parallel.Settings;
import org.lfis.sampler.internal.chain.LargeFlips;

/**
 * What a solver is asked.
 *
 * @param structure its model is simplified and specialised: at least one variable, each with at
 *     least two values
 * @param deadline when to be done; where it is limited, work that the settings leave open fills it
 * @param pilot whether open work should be only about a tenth of the usual
 */
public record Job(
    Structure structure,
    Task task,
    Settings settings,
    Extras extras,
    Workers workers,
    Deadline deadline,
    boolean pilot) {
  /** Elimination keeps many tables at once, so that one may take only a small part of the heap. */
  private static final long HEAP_BYTES_PER_ENTRY = 64;

  /** Leaves room for the squares that variances need. */
  private static final double LARGEST_LOG_WEIGHT = 1e150;

  /** Up to this β, no coefficient that a file may hold can overflow. */
  private static final double USUAL_BETA = 1e6;

  private static final int MOST_DRAWS = 1 << 14;
  private static final int DRAWN_VALUES = 1 << 21;

  /** The same energy summed in another order must still meet a target. */
  private static final double TARGET_ROUNDING = 1e-12;

  public Job with(Settings other, Deadline until) {
    return new Job(structure, task, other, extras, workers, until, pilot);
  }

  public Job by(Workers others) {
    return new Job(structure, task, settings, extras, others, deadline, pilot);
  }

  public Job with(Extras others) {
    return new Job(structure, task, settings, others, workers, deadline, pilot);
  }

  public Job with(Settings other) {
    return with(other, deadline);
  }

  /** The same settings, without the extras, for a step on the way to this job's answer. */
  public Job on(Structure other, Workers by, Deadline until) {
    return new Job(other, task, settings, Extras.NONE, by, until, pilot);
  }

  /** A short run for ln Z of the same model, on streams of its own. */
  public Job pilot(String name, Settings other, Deadline until) {
    return new Job(structure, Task.LOG_Z, other, Extras.NONE, workers.fork(name), until, true);
  }

  public List<ToDoubleFunction<int[]>> observables() {
    return extras.observables();
  }

  /** How many equally weighted states to draw where their number is free. */
  public int usualDraws() {
    int usual = Math.max(16, Math.min(MOST_DRAWS, DRAWN_VALUES / model().variableCount()));
    int draws = task == Task.SAMPLES ? Math.max(usual, settings.resample().orElse(0)) : usual;
    requireHeap(draws * (16.0 * model().variableCount() + 128), draws + " samples");
    return draws;
  }

  public Model model() {
    return structure.model();
  }

  public double beta() {
    return settings.beta().orElse(1);
  }

  public Settings.MoveSize moveSize() {
    return settings
        .moveSize()
        .orElse(
            new Settings.MoveSize(
                LargeFlips.defaultMinMove(model()), LargeFlips.defaultMaxMove(model())));
  }

  /** The energy at or below which an optimiser stops; negative infinity without a target. */
  public double target() {
    return settings.target().stream()
        .map(asked -> asked + TARGET_ROUNDING * Math.abs(asked))
        .findAny()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  public long maxTable() {
    long fromHeap = Long.highestOneBit(Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_ENTRY);
    return settings.maxTable().orElse(Math.min(fromHeap, 1L << 28));
  }

  /** The work that fits the time left, less what a short run loses before its code is compiled. */
  public double coldNanos(int usefulThreads) {
    double seconds = deadline.remaining();
    return 1e9 * seconds * Math.min(workers.threads(), usefulThreads) / (1.2 + 2 / (0.1 + seconds));
  }

  /** Refuses a β at which -βE could pass the largest double, and so look like a weight of 0. */
  public void requireFiniteWeights() {
    if (task != Task.OPTIMUM && beta() > 1 && model().variableCount() > 0) {
      double reach =
          Math.max(
              1,
              Math.abs(Models.offset(model()))
                  + (beta() > USUAL_BETA ? Resolution.of(model()).reach() : 0));
      if (!(beta() * reach < LARGEST_LOG_WEIGHT)) {
        throw new RefusedException(
            "beta times the energy could overflow; lower beta, or use optimize for the limit");
      }
    }
  }

  /** Whether the run is cancelled or out of time. */
  public boolean mustStop() {
    return workers.cancelled() || deadline.passed();
  }

  /** Refuses a run that needs more bytes than the heap has. */
  public static void requireHeap(double bytes, String what) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > 0.8 * heap) {
      long needed = (long) Math.ceil(bytes / 0.8 / (1 << 20));
      throw new RefusedException(
          what + " needs a heap of " + needed + " MB, and this one is " + (heap >> 20) + " MB");
    }
  }
}

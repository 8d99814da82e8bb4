package org.lfis.parallel.internal.run;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.function.BooleanSupplier;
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
 */
public record Job(
    Structure structure, Task task, Settings settings, Extras extras, Workers workers) {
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

  public Job with(Settings other) {
    return new Job(structure, task, other, extras, workers);
  }

  public Job by(Workers others) {
    return new Job(structure, task, settings, extras, others);
  }

  /** The same job, which also stops once a condition holds. */
  public Job until(BooleanSupplier condition) {
    return by(workers.until(condition));
  }

  /** The same settings, without the extras, for a step on the way to this job's answer. */
  public Job on(Structure other, Workers by) {
    return new Job(other, task, settings, Extras.NONE, by);
  }

  /** The β at which answers are wanted: any warmer ones, and last the job's own. */
  public double[] betas() {
    return Doubles.concat(Doubles.toArray(extras.warmer()), new double[] {beta()});
  }

  public List<ToDoubleFunction<int[]>> observables() {
    return extras.observables();
  }

  /** How many equally weighted states to draw where their number is free. */
  public int usualDraws() {
    int usual = Math.max(16, Math.min(MOST_DRAWS, DRAWN_VALUES / model().variableCount()));
    int draws = task == Task.SAMPLES ? Math.max(usual, settings.resample().orElse(0)) : usual;
    requireHeapFor(draws);
    return draws;
  }

  /** What a sample takes at the peak, when the result copies it. */
  public double sampleBytes() {
    return 8.0 * model().variableCount() + 128;
  }

  public void requireHeapFor(double samples) {
    requireHeap(samples * sampleBytes(), (long) samples + " samples");
  }

  /** How many things of some size fit into a part of the heap that leaves room for all else. */
  public static double fitting(double bytes) {
    return Runtime.getRuntime().maxMemory() / 4.0 / bytes;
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
    return workers.mustStop();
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

package org.lfis.parallel;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lfis.model.Model;

/**
 * What a solver is asked.
 *
 * @param model simplified and specialised: at least one variable, each with at least two values
 * @param observables the caller's h(x), over this model's variables
 * @param deadline when to be done; where it is limited, work that the settings leave open fills it
 */
record Job(
    Model model,
    Task task,
    Settings settings,
    List<ToDoubleFunction<int[]>> observables,
    Workers workers,
    Deadline deadline) {
  /** Elimination keeps many tables at once, so that one may take only a small part of the heap. */
  private static final long HEAP_BYTES_PER_ENTRY = 64;

  Job with(Settings other, Deadline until) {
    return new Job(model, task, other, observables, workers, until);
  }

  double beta() {
    return settings.beta().orElse(1);
  }

  long maxTable() {
    long fromHeap = Long.highestOneBit(Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_ENTRY);
    return settings.maxTable().orElse(Math.min(fromHeap, 1L << 28));
  }

  /** Whether the run is cancelled or out of time. */
  boolean mustStop() {
    return workers.cancelled() || deadline.passed();
  }

  /** Refuses a run that needs more bytes than the heap has. */
  static void requireHeap(double bytes, String what) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > 0.8 * heap) {
      long needed = (long) Math.ceil(bytes / 0.8 / (1 << 20));
      throw new RefusedException(
          what + " needs a heap of " + needed + " MB, and this one is " + (heap >> 20) + " MB");
    }
  }
}

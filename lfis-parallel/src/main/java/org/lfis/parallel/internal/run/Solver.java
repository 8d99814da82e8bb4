package org.lfis.parallel.internal.run;

/** One method. */
public interface Solver {
  /**
   * Answers in the job's variables. When the job is cancelled or out of time it returns the best
   * answer so far. What it leaves out of marginals, energy moments and expectations, the front door
   * works out from its weighted samples; the front door also normalises, resamples and marks as
   * partial.
   */
  Finding solve(Job job);
}

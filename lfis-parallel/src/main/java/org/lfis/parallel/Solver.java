package org.lfis.parallel;

/** One method. */
interface Solver {
  /**
   * Answers in the job's variables, with settings that spell out the work done, so that they repeat
   * the run with no time limit. When the job is cancelled or out of time it returns the best answer
   * so far. What it leaves out of marginals, energy moments and expectations, the front door works
   * out from its weighted samples; the front door also normalises, resamples and marks as partial.
   */
  Result.Builder solve(Job job);
}

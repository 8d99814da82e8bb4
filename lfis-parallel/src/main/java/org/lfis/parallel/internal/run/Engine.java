package org.lfis.parallel.internal.run;

import java.util.Optional;

/**
 * A method whose work comes in units. It prepares once, when first asked for a plan, and keeps what
 * it prepared. It never sees a clock: the scheduler says how much it may do, and when to stop.
 */
public interface Engine {
  /** The most work of a run with no limit and no target. */
  double USUAL_WORK = 5e9;

  /** The work of such a run, which is less where that is plenty for the model. */
  double usualWork();

  /** How many units such a run has, roughly. */
  int usualUnits();

  /** About the least work that tells anything, known before any preparation. */
  default double entryWork() {
    return 0;
  }

  /** Fits to a grant what the job's settings leave open. It costs next to nothing. */
  Plan plan(Grant grant);

  /** The plan of the largest units that the checkpoint holds, of this release or an earlier one. */
  Optional<Plan> stored();

  /** Does what the units of one plan share. */
  Series<?> start(Plan plan);
}

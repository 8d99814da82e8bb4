package org.lfis.parallel.internal.prepare;

import java.util.List;
import java.util.Optional;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Verdict;

/**
 * What the clause search found out before a method ran.
 *
 * @param allowed a state that is, where the model has zeros
 * @param bounds no more than those on ln Z and on the energy
 */
public record Groundwork(Optional<int[]> allowed, Estimate bounds) {
  public static final Groundwork NOTHING =
      new Groundwork(Optional.empty(), Estimate.of(Basis.HEURISTIC));

  public Groundwork with(Estimate others) {
    return new Groundwork(allowed, others);
  }

  /**
   * A method's answer with the tighter of its bounds and these, and this state if it found none.
   */
  public Finding addedTo(Finding found, Job job) {
    if (found.verdict().level() == Verdict.Level.EXACT) {
      return found;
    }
    Estimate all = found.estimate().with(Field.ENERGY_LOWER, bounds.get(Field.ENERGY_LOWER));
    if (bounds.has(Field.LOG_Z_LOWER)) {
      double upper = bounds.get(Field.LOG_Z_UPPER);
      all =
          atLeast(all, bounds.get(Field.LOG_Z_LOWER))
              .with(Field.LOG_Z_UPPER, Math.min(upper, all.get(Field.LOG_Z_UPPER, upper)));
    }
    return found.with(
        allowed.isPresent() ? backed(all, Draw.of(job.model(), allowed.get()), job) : all);
  }

  private static Estimate atLeast(Estimate found, double lower) {
    return found.with(Field.LOG_Z_LOWER, Math.max(lower, found.get(Field.LOG_Z_LOWER, lower)));
  }

  private static Estimate backed(Estimate found, Draw allowed, Job job) {
    Estimate cleared = found.without(Field.DIAGNOSTICS);
    if (job.task() == Task.OPTIMUM && found.get(Field.BEST_STATES).isEmpty()) {
      return cleared
          .with(Field.BEST_STATES, List.of(allowed))
          .diagnosed(Incident.BACKTRACKED_STATE);
    }
    return found.value(Field.LOG_Z) == Double.NEGATIVE_INFINITY
        ? atLeast(cleared, Maths.logWeight(job.beta(), allowed.energy()))
            .diagnosed(Incident.BACKTRACKED_MASS)
        : found;
  }
}

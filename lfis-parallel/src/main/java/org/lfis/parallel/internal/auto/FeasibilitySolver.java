package org.lfis.parallel.internal.auto;

import java.util.List;
import java.util.Optional;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.logic.AllowedStates;
import org.lfis.model.internal.logic.Effort;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.exact.Allowance;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Verdict;

/**
 * Settles first whether any state is allowed, which a sampler that finds none cannot tell. Then the
 * same search may try for an exact answer.
 */
public record FeasibilitySolver(Solver method) implements Solver {
  private static final double SHARE_OF_TIME = 0.25;

  @Override
  public Finding solve(Job job) {

    if (!Models.isBuiltIn(job.model()) || !Models.mayHaveZeros(job.model())) {
      return SearchFirst.solve(job, Optional.empty(), method);
    }
    Optional<Effort> effort = effort(job);
    Optional<AllowedStates> search = effort.flatMap(own -> AllowedStates.of(job.model(), own));

    Optional<int[]> state = search.flatMap(AllowedStates::first);
    if (search.filter(AllowedStates::impossible).isPresent()) {
      int rounds = (int) (effort.orElseThrow().spent() / Effort.ROUND) + 1;

      return Finding.impossible(rounds == 1 ? job.settings() : job.settings().withRounds(rounds));
    }
    Finding found = SearchFirst.solve(job, state, method);
    return state.isEmpty() || found.verdict().level() == Verdict.Level.EXACT
        ? found
        : found.with(backed(found.estimate(), Draw.of(job.model(), state.get()), job));
  }

  /** Empty where an exact route will soon tell. */
  private static Optional<Effort> effort(Job job) {
    if (job.settings().method() == Method.EXACT) {
      return Allowance.of(job, () -> false).map(allowance -> allowance.effort(job));
    }
    Job early = job.with(job.settings(), job.deadline().share(SHARE_OF_TIME));
    return Optional.of(
        new Effort(job.deadline().limited() ? Long.MAX_VALUE : Effort.ROUND, early::mustStop));
  }

  /** Stands in with the search's state where the method found none. */
  private static Estimate backed(Estimate found, Draw allowed, Job job) {
    Estimate cleared = found.without(Field.DIAGNOSTICS);
    if (job.task() == Task.OPTIMUM && found.get(Field.BEST_STATES).isEmpty()) {
      return cleared
          .with(Field.BEST_STATES, List.of(allowed))
          .diagnosed(Incident.BACKTRACKED_STATE);
    }
    if (found.value(Field.LOG_Z) != Double.NEGATIVE_INFINITY) {
      return found;
    }
    double own = Maths.logWeight(job.beta(), allowed.energy());
    return cleared
        .with(Field.LOG_Z_LOWER, Math.max(own, found.get(Field.LOG_Z_LOWER, own)))
        .diagnosed(Incident.BACKTRACKED_MASS);
  }
}

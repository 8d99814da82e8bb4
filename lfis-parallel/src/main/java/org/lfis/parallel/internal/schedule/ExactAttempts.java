package org.lfis.parallel.internal.schedule;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.logic.AllowedStates;
import org.lfis.model.internal.logic.Effort;
import org.lfis.model.internal.logic.Simplification;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.exact.Allowance;
import org.lfis.parallel.internal.exact.CountRoute;
import org.lfis.parallel.internal.exact.ExactSolver;
import org.lfis.parallel.internal.exact.ProofRoute;
import org.lfis.parallel.internal.prepare.Groundwork;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.search.Search;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/** Shares a budget among the tries for an exact answer, which come before any sampler. */
final class ExactAttempts {
  private static final double TIME_FOR_ALLOWED_STATE = 0.25;

  /**
   * Tables of weights over several variables seldom yield to the clause search, and hard clauses
   * often.
   */
  private static final double TIME_FOR_LOGIC = 0.7;

  private static final double TIME_FOR_WEIGHTS = 0.1;
  private static final int ROUNDS_FOR_LOGIC = 10;

  /** The search is good enough that a proof of its answer is worth only this share. */
  private static final double TIME_FOR_PROOF = 0.3;

  /** More than a core does, so that the clock is what ends a timed search. */
  private static final int ROUNDS_A_SECOND = 2;

  /** The optimiser's rounds that give a proof its start. */
  private static final int OPENING_ROUNDS = 2;

  private final Job job;
  private final Budget budget;
  private final boolean optimum;
  private final boolean asked;
  private Groundwork groundwork = Groundwork.NOTHING;

  ExactAttempts(Job job, Budget budget) {
    this.job = job;
    this.budget = budget;
    optimum = job.task() == Task.OPTIMUM;
    asked = job.settings().method() == Method.EXACT;
  }

  /** What the tries have found out, short of the answer. */
  Groundwork groundwork() {
    return groundwork;
  }

  /** The proof that no state is allowed, which a sampler that finds none cannot give. */
  Optional<Finding> impossibility() {
    if (!Models.isBuiltIn(job.model())
        || !Models.mayHaveZeros(job.model())
        || (asked && !Allowance.isNeeded(job))) {
      return Optional.empty();
    }
    Effort effort =
        asked
            ? allowance(budget).effort()
            : new Effort(
                budget.timed() ? Long.MAX_VALUE : Effort.ROUND,
                job.until(budget.shareOfTime(TIME_FOR_ALLOWED_STATE)::over)::mustStop);
    Optional<AllowedStates> search = AllowedStates.of(job.model(), effort);
    groundwork = new Groundwork(search.flatMap(AllowedStates::first), groundwork.bounds());
    int rounds = (int) (effort.spent() / Effort.ROUND) + 1;
    return search
        .filter(AllowedStates::impossible)
        .map(
            proof ->
                Finding.impossible(
                    rounds == 1 ? job.settings() : job.settings().withRounds(rounds)));
  }

  /** The answer of {@code --method exact}, or its refusal. */
  Finding insisted() {
    if (!wantsClauseSearch()) {
      return ExactSolver.solve(job);
    }
    Allowance allowance = allowance(budget);
    return byClauses(allowance)
        .orElseGet(
            () -> {
              Finding found = ExactSolver.afterSearch(allowance);
              return found.verdict().trusted()
                  ? Finding.exact(job.settings().withRounds(allowance.rounds()), found.estimate())
                  : found;
            });
  }

  /** The answer for {@code auto}, if it comes cheaply. */
  Optional<Finding> ifCheap() {
    if (wantsClauseSearch()) {
      double share =
          isCheap(job, budget)
              ? 1
              : optimum ? TIME_FOR_PROOF : isLogic() ? TIME_FOR_LOGIC : TIME_FOR_WEIGHTS;
      Optional<Finding> found = byClauses(allowance(budget.shareOfTime(share)));
      if (found.isPresent()) {
        return found.map(
            exact -> exact.note("Chose exact, because a search of the model's clauses finished."));
      }
    }
    Job attempt =
        Pace.within(
            job.with(job.settings().withMethod(Method.EXACT)),
            budget.shareOfTime(optimum ? TIME_FOR_PROOF : 1));
    return ExactSolver.within(attempt, affordable(job, budget))
        .map(exact -> exact.note("Chose exact, because it is cheap for this model."));
  }

  /** Whether an exact answer is expected in time, without trying for one. */
  static boolean isCheap(Job job, Budget budget) {
    return ExactSolver.cost(job) <= affordable(job, budget);
  }

  private static double affordable(Job job, Budget budget) {
    // Elimination gains less than in step with the threads.
    double work =
        budget.timed()
            ? Speed.NOMINAL * budget.remaining() / 2 * Math.sqrt(job.workers().threads())
            : Engine.USUAL_WORK;
    return job.task() == Task.OPTIMUM ? TIME_FOR_PROOF * work : work;
  }

  /** The optimiser is the quicker way to a target. */
  private boolean wantsClauseSearch() {
    return (!optimum
            || ((asked || job.settings().target().isEmpty()) && ProofRoute.suits(job.model())))
        && Allowance.isNeeded(job);
  }

  private boolean isLogic() {
    return !optimum && Simplification.weighsOnlyValues(job.model());
  }

  private Allowance allowance(Budget share) {
    int rounds =
        share.timed()
            ? (int) (1 + ROUNDS_A_SECOND * share.remaining())
            : isLogic() ? ROUNDS_FOR_LOGIC : 1;
    return new Allowance(
        job.until(share::over),
        asked ? job.settings().rounds().orElse(rounds) : rounds,
        ExactSolver.cost(job));
  }

  private Optional<Finding> byClauses(Allowance allowance) {
    Model model = job.model();
    if (groundwork.allowed().isEmpty() && Models.mayHaveZeros(model)) {
      return Optional.empty();
    }
    job.workers().report("clause search", 0);
    int[] state = groundwork.allowed().orElseGet(() -> new int[model.variableCount()]);
    Estimate found =
        optimum
            ? ProofRoute.run(allowance, opening(allowance.job(), state))
            : CountRoute.run(
                job, allowance, state, cost -> asked || cost <= affordable(job, budget));
    groundwork = groundwork.with(found);
    return found.basis() == Basis.HEURISTIC
        ? Optional.empty()
        : Optional.of(Finding.exact(job.settings().withRounds(allowance.rounds()), found));
  }

  private static List<Draw> opening(Job within, int[] allowed) {
    Settings settings =
        Settings.defaults()
            .withMethod(Method.SEARCH)
            .withTop(within.settings().top())
            .withMaxTable(within.maxTable())
            .withVector(within.settings().vector())
            .withChains(OPENING_ROUNDS)
            .withRounds(OPENING_ROUNDS);
    Job job = within.by(within.workers().fork("proof")).with(settings);
    Budget usual = Budget.of(settings);
    List<Draw> best =
        new Climb(job, new Search(job), new Judge(job, UnaryOperator.identity()), usual, false)
            .finish(usual)
            .estimate()
            .get(Field.BEST_STATES);
    return best.isEmpty() ? List.of(Draw.of(job.model(), allowed)) : best;
  }
}

package org.lfis.parallel.internal.exact;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.lfis.model.Model;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.logic.Effort;
import org.lfis.model.internal.logic.Simplification;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Task;

/**
 * What the clause search may spend on a job, since its cost cannot be known beforehand.
 *
 * @param share of the time that is left when a stage begins
 * @param rounds the setting that gives a run without a time limit the same allowance
 * @param priced the seconds of the cheapest route that has a price
 */
public record Allowance(Job job, double share, int rounds, double priced) {
  /** A route that is priced below this is taken at once. */
  static final double QUICK_SECONDS = 0.3;

  /** Before a route with a price, the search may spend this share of it. */
  private static final double SHARE_OF_PRICE = 0.1;

  /** More than a core does, so that the clock is what ends a timed search. */
  private static final int ROUNDS_A_SECOND = 2;

  /**
   * Tables of weights over several variables seldom yield to the search, and hard clauses often.
   */
  private static final int ROUNDS_FOR_LOGIC = 10;

  private static final double TIME_FOR_LOGIC = 0.7;
  private static final double TIME_FOR_WEIGHTS = 0.1;
  private static final double TIME_FOR_PROOF = 0.3;

  /**
   * Empty where another exact route is quick, or the search has nothing to work with.
   *
   * @param beforeOthers whether a method that needs the time may follow
   */
  public static Optional<Allowance> of(Job job, BooleanSupplier beforeOthers) {
    Model model = job.model();
    boolean optimum = job.task() == Task.OPTIMUM;
    if (!Models.isBuiltIn(model)
        || !(optimum || model instanceof TermModel || Models.mayHaveZeros(model))) {
      return Optional.empty();
    }
    double priced = ExactSolver.seconds(job);
    if (priced < QUICK_SECONDS) {
      return Optional.empty();
    }
    boolean logic = !optimum && Simplification.weighsOnlyValues(model);
    double share =
        !beforeOthers.getAsBoolean()
            ? 1
            : optimum ? TIME_FOR_PROOF : logic ? TIME_FOR_LOGIC : TIME_FOR_WEIGHTS;
    Deadline until = job.deadline().share(share);
    int rounds =
        until.limited()
            ? (int) (1 + ROUNDS_A_SECOND * until.remaining())
            : logic ? ROUNDS_FOR_LOGIC : 1;
    if (job.settings().method() == Method.EXACT) {
      rounds = job.settings().rounds().orElse(rounds);
    }
    return Optional.of(new Allowance(job, share, rounds, priced));
  }

  /** The same, where a route at that price has turned up. */
  Allowance before(double seconds) {
    return new Allowance(job, share, rounds, Math.min(priced, seconds));
  }

  boolean isNeeded() {
    return priced >= QUICK_SECONDS;
  }

  /** The job, with the deadline of a stage that begins now. */
  public Job stage() {
    return job.with(job.settings(), job.deadline().share(share));
  }

  /** The cache is a table over components, so the limit on tables binds it too. */
  public Effort effort(Job stage) {
    return new Effort(
        (long) (Effort.ROUND * Math.min(rounds, SHARE_OF_PRICE * priced)),
        job.maxTable(),
        stage::mustStop);
  }
}

package org.lfis.parallel.internal.exact;

import org.lfis.model.Model;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.logic.Effort;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Task;

/**
 * What the clause search may spend on a job, since its cost cannot be known beforehand.
 *
 * @param rounds the setting that repeats it
 * @param priced the cost of the cheapest route that has a price
 */
public record Allowance(Job job, int rounds, double priced) {
  /** A route that is priced below this is taken at once. */
  public static final double QUICK = 3e8;

  /** About what a round of the search costs. */
  public static final double ROUND_WORK = 1e9;

  /** Before a route with a price, the search may spend this share of it. */
  private static final double SHARE_OF_PRICE = 0.1;

  /** False where another exact route is quick, or the search has nothing to work with. */
  public static boolean isNeeded(Job job) {
    Model model = job.model();
    return Models.isBuiltIn(model)
        && (job.task() == Task.OPTIMUM || model instanceof TermModel || Models.mayHaveZeros(model))
        && ExactSolver.cost(job) >= QUICK;
  }

  /** The same, where a route at that price has turned up. */
  Allowance before(double cost) {
    return new Allowance(job, rounds, Math.min(priced, cost));
  }

  /** The cache is a table over components, so the limit on tables binds it too. */
  public Effort effort() {
    return new Effort(
        (long) (Effort.ROUND * Math.min(rounds, SHARE_OF_PRICE * priced / ROUND_WORK)),
        job.maxTable(),
        job::mustStop);
  }
}
